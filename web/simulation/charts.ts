/** The timeline's charts. Each is an SVG in the data's own units, one unit of width to a sample, stretched to fit. */
import type { HeapSpan, QueueSummary, Sample, SimulationResult } from "../../lib/sim/answer/result_schema.ts";
import { element } from "../dom.ts";
import { bytesText, counted } from "../wording.ts";
import type { PlacedMap } from "./moments.ts";

const TINTS = 5;

/** How much of the heap, from its start, is drawn. The blocks of a nearly empty one would be too thin to see. */
export function drawnBytes({ summary: { heap }, timeline, findings }: SimulationResult): number {
  // A request that failed is explained by the whole heap.
  if (findings.some(({ heapMap }) => heapMap)) return heap.size;
  const spans = timeline.heapMaps.flatMap(({ spans }) => spans);
  const reach = Math.max(heap.peakUsedBytes, ...spans.map(({ offset, size }) => offset + size));
  return reach > 0 && reach < heap.size / 8 ? 2 ** Math.ceil(Math.log2(reach)) : heap.size;
}

export function heapMapChart(maps: PlacedMap[], moments: number, heapBytes: number, tintOf: Tinter): HTMLElement {
  const blocks = maps.flatMap(({ moment, spans }, index) => {
    const width = (maps[index + 1]?.moment ?? moments) - moment;
    return (width > 0 ? spans : []).map((span) => {
      const box = { x: moment, width, y: heapBytes - span.offset - span.size, height: span.size };
      return shape("rect", { ...box, class: tintOf(span) }, shape("title", {}, spanText(span)));
    });
  });
  return chart("Heap map", `Offset 0 at the bottom, ${bytesText(heapBytes)} at the top`, moments, heapBytes, blocks);
}

export function heapUseChart(samples: Sample[], heapBytes: number): HTMLElement {
  const note = `Filled: bytes in use. Line: the largest free block, up to ${bytesText(heapBytes)}`;
  return chart("Heap use", note, samples.length, heapBytes, [
    area(samples.map(({ peakUsedBytes }) => peakUsedBytes), heapBytes),
    line(samples.map(({ leastLargestFreeBlock }) => Math.min(leastLargestFreeBlock, heapBytes)), heapBytes, "line"),
  ]);
}

export function queueChart(samples: Sample[], queue: QueueSummary, index: number): HTMLElement {
  const { name, capacity, highWater, lost } = queue;
  const top = 1.15 * Math.max(1, capacity, highWater);
  const note = `Held up to ${highWater} of ${capacity} (dashed), and lost ${counted(lost, "event")}`;
  return chart(`Queue “${name}”`, note, samples.length, top, [
    area(samples.map(({ peakQueueDepths }) => peakQueueDepths[index]), top),
    line(samples.map(() => capacity), top, "line limit"),
  ]);
}

type Tinter = (span: HeapSpan) => string;

/** Gives out colours in turn, so that blocks made one after another differ, and a block keeps its own. */
export function tinter(): Tinter {
  const tints = new Map<string, string>();
  return ({ owner, asset, offset, blocks }) => {
    const key = blocks > 1 ? "several" : `${offset} ${owner} ${asset}`;
    if (!tints.has(key)) tints.set(key, `tint-${tints.size % TINTS}`);
    return tints.get(key)!;
  };
}

export function spanText({ owner, asset, blocks, usedBytes, offset }: HeapSpan): string {
  const name = [owner, asset].filter(Boolean).join(" of ") || counted(blocks, "block");
  return `${name}: ${bytesText(usedBytes)} at offset ${offset}`;
}

function chart(title: string, note: string, width: number, height: number, shapes: SVGElement[]): HTMLElement {
  const box = { viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: "none", role: "img", "aria-label": title };
  const caption = element("figcaption", {}, element("h3", {}, title), element("span", { className: "quiet" }, note));
  return element("figure", {}, caption, shape("svg", box, ...shapes));
}

function area(values: number[], top: number): SVGElement {
  return shape("path", { class: "area", d: `M0 ${top}${steps(values, top)}V${top}Z` });
}

function line(values: number[], top: number, className: string): SVGElement {
  return shape("path", { class: className, d: `M0 ${top - values[0]}${steps(values, top)}` });
}

function steps(values: number[], top: number): string {
  return values.map((value) => `V${top - value}h1`).join("");
}

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}
