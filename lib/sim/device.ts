/** The parts of one simulated device, put together and started. */
import { AssetHandles } from "./assets/asset_handles.ts";
import { AssetLoader } from "./assets/asset_loader.ts";
import type { Catalog } from "./assets/catalog.ts";
import { ResidentAssets } from "./assets/resident_assets.ts";
import type { Core } from "./core.ts";
import { Camera } from "./events/camera.ts";
import { InterruptSource } from "./events/interrupt_source.ts";
import { MessageQueue } from "./events/message_queue.ts";
import { Exceptions } from "./heap/exceptions.ts";
import { Heap } from "./heap/heap.ts";
import { Pointers } from "./heap/pointers.ts";
import { Display } from "./loop/display.ts";
import { UartLog } from "./loop/uart_log.ts";
import type { Scenario } from "./scenario/scenario.ts";

const MAX_HEAP_LOG_LINES = 10_000;

export class Device {
  readonly log: UartLog;
  readonly heapLog = { lines: [] as string[], omittedLines: 0 };
  readonly heap: Heap;
  readonly exceptions: Exceptions;
  readonly pointers: Pointers;
  readonly resident: ResidentAssets;
  readonly handles: AssetHandles;
  readonly queues: MessageQueue[];
  readonly sources: InterruptSource[];
  readonly camera?: Camera;
  readonly display?: Display;
  readonly #loader: AssetLoader;

  constructor(readonly scenario: Scenario, readonly catalog: Catalog, readonly core: Core) {
    const { heap, camera, display } = scenario;
    this.log = new UartLog(scenario.log, core.clock);
    this.heap = new Heap(heap, core, heap.logging ? (line) => this.#logHeapCall(line) : undefined);
    this.exceptions = new Exceptions(this.heap, heap.exceptions, scenario.objectSizes.exception);
    this.pointers = new Pointers(this.heap, core);
    this.#loader = new AssetLoader(scenario, this.heap, this.exceptions, core);
    this.resident = new ResidentAssets(scenario, this.heap, core);
    this.handles = new AssetHandles(this.#loader, this.resident, core);
    this.queues = scenario.queues.map((settings, index) => new MessageQueue(settings, index, core));
    this.sources = scenario.interrupts.map((settings, index) =>
      new InterruptSource(settings, index, settings.callsEngine ? undefined : this.queue(settings.queue), core)
    );
    this.camera = camera && new Camera(camera, this.queue(camera.queue), core);
    this.display = display && new Display(display, scenario.costs, core);
  }

  /** Without a name, the only queue. */
  queue(name: string | undefined): MessageQueue {
    return this.queues.find(({ settings }) => settings.name === name) ?? this.queues[0];
  }

  /** Takes what the firmware holds from start-up on. The order decides the addresses. */
  start(): void {
    this.exceptions.start();
    for (const { name, capacity, messageSize } of this.scenario.queues) {
      this.heap.allocate({ size: capacity * messageSize, owner: `queue ${name}` });
    }
    for (const source of this.sources) source.start();
    this.display?.start(this.heap);
    this.camera?.start(this.heap);
    this.resident.start(this.catalog.assets, this.#loader);
  }

  finish(): void {
    this.pointers.reportLeaks("note");
    for (const queue of this.queues) queue.finish();
  }

  #logHeapCall(line: string): void {
    if (this.heapLog.lines.length < MAX_HEAP_LOG_LINES) this.heapLog.lines.push(line);
    else this.heapLog.omittedLines++;
    this.log.print(line.length + 1);
  }
}
