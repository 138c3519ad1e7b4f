/**
 * A record of a run for plotting, of bounded size. Each sample covers the same number of changes, not the same time:
 * a heap trace takes no time at all, and a burst deserves more samples than the quiet after it. When the record is
 * full, neighbours merge and keep their extremes.
 */
import { type Clock, millisecondsOf } from "../events/clock.ts";
import type { Findings } from "./findings.ts";
import type { HeapSpan, Sample, SimulationResult } from "./result_schema.ts";

const MAX_SAMPLES = 512;
const MAX_HEAP_MAPS = 64;

export class Timeline {
  #samples: Sample[] = [];
  #changesPerSample = 1;
  #changes = 0;
  #heapMaps: SimulationResult["timeline"]["heapMaps"] = [];
  #changesPerMap = 1;
  #heapChanges = 0;
  readonly #now = { usedBytes: 0, largestFreeBlock: Infinity, lostEvents: 0, droppedFrames: 0 };
  readonly #depths: number[];
  /** The extremes since the last sample. */
  #peakUsedBytes = 0;
  #leastLargestFreeBlock = Infinity;
  #peakDepths: number[];

  constructor(queues: number, private readonly clock: Clock, private readonly findings: Findings) {
    this.#depths = new Array(queues).fill(0);
    this.#peakDepths = [...this.#depths];
  }

  noteHeap(usedBytes: number, largestFreeBlock: number, map: () => HeapSpan[]): void {
    this.#now.usedBytes = usedBytes;
    this.#now.largestFreeBlock = largestFreeBlock;
    if (this.#heapChanges++ % this.#changesPerMap === 0) this.#addMap(map());
    this.#changed();
  }

  noteQueue(index: number, depth: number): void {
    this.#depths[index] = depth;
    this.#changed();
  }

  noteLoss(): void {
    this.#now.lostEvents++;
    this.#changed();
  }

  noteFrame(droppedFrames: number): void {
    this.#now.droppedFrames = droppedFrames;
    this.#changed();
  }

  /** Both lists end with the final state. */
  finish(finalMap: HeapSpan[]): SimulationResult["timeline"] {
    this.#noteExtremes();
    return {
      samples: [...this.#samples, this.#sample()],
      heapMaps: [...this.#heapMaps, { ...this.#stamp(), spans: finalMap }],
    };
  }

  #addMap(spans: HeapSpan[]): void {
    if (this.#heapMaps.push({ ...this.#stamp(), spans }) < MAX_HEAP_MAPS) return;
    this.#heapMaps = this.#heapMaps.filter((_, index) => index % 2 === 0);
    this.#changesPerMap *= 2;
  }

  #changed(): void {
    this.#noteExtremes();
    if (++this.#changes < this.#changesPerSample) return;
    this.#samples.push(this.#sample());
    this.#changes = this.#peakUsedBytes = 0;
    this.#leastLargestFreeBlock = Infinity;
    this.#peakDepths = this.#depths.map(() => 0);
    if (this.#samples.length < MAX_SAMPLES) return;
    this.#samples = this.#samples.flatMap((sample, index, all) => index % 2 ? [merge(all[index - 1], sample)] : []);
    this.#changesPerSample *= 2;
  }

  #noteExtremes(): void {
    this.#peakUsedBytes = Math.max(this.#peakUsedBytes, this.#now.usedBytes);
    this.#leastLargestFreeBlock = Math.min(this.#leastLargestFreeBlock, this.#now.largestFreeBlock);
    for (let queue = 0; queue < this.#depths.length; queue++) {
      this.#peakDepths[queue] = Math.max(this.#peakDepths[queue], this.#depths[queue]);
    }
  }

  #stamp(): Pick<Sample, "timeMs" | "step"> {
    return { timeMs: millisecondsOf(this.clock.now), step: this.findings.step };
  }

  #sample(): Sample {
    return {
      ...this.#stamp(),
      ...this.#now,
      queueDepths: [...this.#depths],
      idleMs: millisecondsOf(this.clock.idle),
      peakUsedBytes: this.#peakUsedBytes,
      leastLargestFreeBlock: this.#leastLargestFreeBlock,
      peakQueueDepths: this.#peakDepths,
    };
  }
}

function merge(first: Sample, second: Sample): Sample {
  return {
    ...second,
    peakUsedBytes: Math.max(first.peakUsedBytes, second.peakUsedBytes),
    leastLargestFreeBlock: Math.min(first.leastLargestFreeBlock, second.leastLargestFreeBlock),
    peakQueueDepths: second.peakQueueDepths.map((depth, queue) => Math.max(depth, first.peakQueueDepths[queue])),
  };
}
