import { millisecondsOf } from "../events/clock.ts";
import type { Firmware } from "../steps/firmware.ts";
import type { SimulationResult } from "./result_schema.ts";

export function summarize({ device, loop, halted }: Firmware): SimulationResult["summary"] {
  const { core: { clock }, scenario, heap, display, resident } = device;
  return {
    durationMs: millisecondsOf(clock.now),
    events: clock.events,
    halted,
    idleShare: clock.now === 0 ? 0 : Number((clock.idle / clock.now).toFixed(6)),
    updates: loop.updates,
    frames: display?.frames ?? 0,
    droppedFrames: display?.droppedFrames ?? 0,
    heap: {
      allocator: scenario.heap.allocator,
      size: heap.allocator.memory.length,
      peakUsedBytes: heap.peakUsedBytes,
      leastLargestFreeBlock: heap.leastLargestFreeBlock,
      ...heap.freeSpace,
      allocations: heap.allocations,
      failedAllocations: heap.failedAllocations,
    },
    queues: device.queues.map((queue) => queue.summary()),
    imageCaches: resident.caches.map(({ summary }) => summary),
    memoryPools: resident.pools,
    camera: device.camera?.summary,
    log: device.log.summary(),
  };
}
