/** Frame buffers, and the wait for the display's refresh. Refresh n happens at n refresh periods. */
import type { Core } from "../core.ts";
import { millisecondsOf, nanoseconds } from "../events/clock.ts";
import type { Heap } from "../heap/heap.ts";
import type { Costs, DisplaySettings } from "../scenario/timing_schema.ts";
import { pictureBytes } from "../scenario/values.ts";

export class Display {
  frames = 0;
  readonly #period: number;
  /** The refresh at which the last frame was shown. */
  #lastShown = -Infinity;
  #missedRefreshes = 0;

  constructor(readonly settings: DisplaySettings, private readonly costs: Costs, private readonly core: Core) {
    this.#period = Math.round(1e9 / settings.refreshHz);
  }

  get droppedFrames(): number {
    return Math.ceil(this.#missedRefreshes / this.settings.refreshInterval);
  }

  start(heap: Heap): void {
    if (!this.settings.inHeap) return;
    const request = { size: pictureBytes(this.settings), owner: "frame buffer" };
    heap.allocate(request);
    if (this.settings.buffering !== "single") heap.allocate(request);
  }

  /** `updateStart` is when the engine began the update that this frame shows. */
  frame(updateStart: number, drawContent: () => void): void {
    const { clock, timeline } = this.core;
    const { buffering, drawMs, animated, refreshInterval } = this.settings;
    const [previous, updateTime] = [this.#lastShown, clock.now - updateStart];
    // A single buffer is on screen while it is drawn, so drawing starts with a refresh and must beat the next.
    if (buffering === "single") this.#awaitRefresh();
    const drawStart = clock.now;
    drawContent();
    clock.work(nanoseconds(drawMs));
    const drawTime = clock.now - drawStart;
    if (buffering !== "single") this.#awaitRefresh();
    else if (drawTime > this.#period) this.#reportTearing(drawTime);
    const refreshes = animated && this.frames > 0
      ? this.#lastShown - previous
      : Math.ceil((updateTime + drawTime) / this.#period);
    if (refreshes > refreshInterval) this.#drop(refreshes);
    this.frames++;
    timeline?.noteFrame(this.droppedFrames);
    if (buffering === "copying") clock.work(Math.round(pictureBytes(this.settings) * this.costs.copyNsPerByte));
  }

  #awaitRefresh(): void {
    const { clock } = this.core;
    this.#lastShown = Math.max(Math.ceil(clock.now / this.#period), this.#lastShown + this.settings.refreshInterval);
    clock.idleUntil(this.#lastShown * this.#period);
  }

  #drop(refreshes: number): void {
    const { refreshInterval, maxDroppedFrames } = this.settings;
    this.#missedRefreshes += refreshes - refreshInterval;
    const { droppedFrames } = this;
    if (droppedFrames <= (maxDroppedFrames ?? 0)) return;
    const budget = maxDroppedFrames === undefined ? "" : ` That is more than the ${maxDroppedFrames} allowed.`;
    this.core.findings.raise("frames_dropped", "", () => ({
      severity: maxDroppedFrames === undefined ? "warning" : "error",
      message: `A frame takes ${refreshes} refreshes where ${refreshInterval} is planned, so frames drop.${budget}`,
      numbers: { refreshes, refreshInterval, droppedFrames },
    }));
  }

  #reportTearing(drawTime: number): void {
    const [drawMs, refreshMs] = [millisecondsOf(drawTime), millisecondsOf(this.#period)];
    this.core.findings.raise("tearing", "", () => ({
      message: `Drawing into the single buffer takes ${drawMs} ms, and the display refreshes every ${refreshMs} ms.`,
      numbers: { drawMs, refreshMs },
    }));
  }
}
