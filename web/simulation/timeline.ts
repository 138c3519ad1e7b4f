/** The charts of a run, with a cursor and the state of the device under it. */
import type { Finding, HeapSpan, SimulationResult } from "../../lib/sim/answer/result_schema.ts";
import { byId, element, mapPart } from "../dom.ts";
import { bytesText, timeText } from "../wording.ts";
import { drawnBytes, heapMapChart, heapUseChart, queueChart, spanText, tinter } from "./charts.ts";
import { momentOf, type PlacedMap, placeMaps, usedBy } from "./moments.ts";

const TICKS = 5;

export class Timeline {
  readonly #slider = byId("moment", "input");
  #result!: SimulationResult;
  #maps: PlacedMap[] = [];
  #tintOf = tinter();
  #drawnBytes = 0;

  constructor() {
    this.#slider.addEventListener("input", () => this.#moveTo(this.#slider.valueAsNumber));
    const plot = byId("plot");
    const follow = ({ buttons, clientX }: PointerEvent): void => {
      const { left, width } = plot.getBoundingClientRect();
      const moments = this.#result.timeline.samples.length;
      if (buttons === 1) {
        this.#moveTo(Math.max(0, Math.min(moments - 1, Math.floor((clientX - left) / width * moments))));
      }
    };
    plot.addEventListener("pointerdown", follow);
    plot.addEventListener("pointermove", follow);
  }

  show(result: SimulationResult): void {
    const { timeline: { samples }, summary: { queues, durationMs } } = this.#result = result;
    this.#maps = placeMaps(result.timeline);
    this.#tintOf = tinter();
    this.#drawnBytes = drawnBytes(result);
    byId("timeline").style.setProperty("--moments", String(samples.length));
    byId("charts").replaceChildren(
      heapMapChart(this.#maps, samples.length, this.#drawnBytes, this.#tintOf),
      heapUseChart(samples, this.#drawnBytes),
      ...queues.map((queue, index) => queueChart(samples, queue, index)),
    );
    const ticks = Math.min(TICKS, samples.length);
    byId("ticks").replaceChildren(...Array.from({ length: ticks }, (_, tick) => {
      const moment = Math.round(tick * (samples.length - 1) / Math.max(1, ticks - 1));
      return this.#at(
        moment,
        element("span", {}, durationMs > 0 ? timeText(samples[moment].timeMs) : this.#step(moment)),
      );
    }));
    this.#slider.max = String(samples.length - 1);
    if (result.findings.length > 0) return this.goTo(result.findings[0]);
    const peak = Math.max(...samples.map(({ usedBytes }) => usedBytes));
    this.#moveTo(samples.findIndex(({ usedBytes }) => usedBytes === peak));
  }

  goTo(finding: Finding): void {
    this.#moveTo(momentOf(finding, this.#result.timeline.samples), finding);
  }

  #moveTo(moment: number, finding?: Finding): void {
    const { timeline: { samples }, summary: { heap, queues } } = this.#result;
    // A long run may have no sample of the failure itself.
    const failure = finding?.heapMap && { ...finding.numbers, usedBytes: usedBy(finding.heapMap) };
    const { timeMs, usedBytes, largestFreeBlock, queueDepths } = { ...samples[moment], ...failure };
    const text = [
      `${timeText(finding?.timeMs ?? timeMs)}, ${this.#step(moment, finding?.step)}`,
      `${bytesText(usedBytes)} in use`,
      `largest free block ${bytesText(largestFreeBlock)}`,
      ...queues.map(({ name, capacity }, index) => `“${name}” holds ${queueDepths[index]} of ${capacity}`),
    ].join(" · ");
    this.#slider.valueAsNumber = moment;
    this.#slider.ariaValueText = byId("moment-text").textContent = text;
    this.#at(moment, byId("cursor"));
    const map = this.#maps.findLast((map) => map.moment <= moment);
    this.#showHeap(finding?.heapMap ?? map?.spans ?? []);
    const when = finding?.heapMap ? "when the request failed" : this.#whenMapped(map, moment);
    const part = this.#drawnBytes < heap.size ? `first ${bytesText(this.#drawnBytes)} of the ` : "";
    byId("heap-note").textContent = `The ${part}heap ${when}.`;
  }

  /** A long run has fewer maps than samples, so the last map may be of another state than the figures. */
  #whenMapped(map: PlacedMap | undefined, moment: number): string {
    const { samples } = this.#result.timeline;
    const isCurrent = !map ||
      samples.slice(map.moment, moment + 1).every(({ usedBytes }) => usedBytes === map.usedBytes);
    return isCurrent ? "at this moment" : `at ${timeText(map.timeMs)}, its last map before this moment`;
  }

  #showHeap(spans: HeapSpan[]): void {
    const bar = byId("heap-now");
    bar.ariaLabel = spans.map(spanText).join("; ") || "The heap is empty";
    bar.replaceChildren(...spans.map((span) => {
      const label = span.asset ?? span.owner ?? "";
      const part = mapPart(span.offset, span.size, this.#drawnBytes, label, spanText(span));
      return Object.assign(part, { className: this.#tintOf(span) });
    }));
  }

  #step(moment: number, step = this.#result.timeline.samples[moment].step): string {
    if (step !== null) return `step ${step}`;
    return moment === this.#result.timeline.samples.length - 1 ? "the end" : "start-up";
  }

  #at(moment: number, marker: HTMLElement): HTMLElement {
    marker.style.left = `${100 * (moment + 0.5) / this.#result.timeline.samples.length}%`;
    return marker;
  }
}
