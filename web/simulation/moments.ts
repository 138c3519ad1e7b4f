/**
 * Places things on the timeline. Its axis counts the run's samples and not milliseconds: a heap trace takes no time at
 * all, and a burst of events would be a hairline beside the quiet after it.
 */
import type { Finding, HeapSpan, Sample, SimulationResult } from "../../lib/sim/answer/result_schema.ts";

type Stamp = Pick<Sample, "timeMs" | "step">;

export interface PlacedMap {
  /** The first sample that it holds for. */
  moment: number;
  timeMs: number;
  usedBytes: number;
  spans: HeapSpan[];
}

/** The last sample of the finding's time and step, or else the first one after it. */
export function momentOf(finding: Finding, samples: Sample[]): number {
  const isSame = (sample: Sample): boolean => compare(sample, finding, samples) === 0;
  // A load that fails frees its blocks in the same step, so its last sample is not that of the failure.
  const used = finding.heapMap && usedBy(finding.heapMap);
  const places = [
    samples.findLastIndex((sample) => isSame(sample) && sample.usedBytes === used),
    samples.findLastIndex(isSame),
    samples.findIndex((sample) => compare(sample, finding, samples) > 0),
  ];
  return places.find((place) => place >= 0) ?? samples.length - 1;
}

export function usedBy(spans: HeapSpan[]): number {
  return spans.reduce((sum, { usedBytes }) => sum + usedBytes, 0);
}

/** One step may make several maps and samples with the same stamp. The bytes in use tell which go together. */
export function placeMaps({ samples, heapMaps }: SimulationResult["timeline"]): PlacedMap[] {
  const last = samples.length - 1;
  let moment = 0;
  return heapMaps.map(({ spans, ...stamp }, index) => {
    while (moment < last && compare(samples[moment], stamp, samples) < 0) moment++;
    const used = usedBy(spans);
    const distance = (at: number): number => Math.abs(samples[at].usedBytes - used);
    for (let at = moment + 1; at <= last && compare(samples[at], stamp, samples) === 0; at++) {
      if (distance(at) < distance(moment)) moment = at;
    }
    return { moment: index === heapMaps.length - 1 ? last : moment, timeMs: stamp.timeMs, usedBytes: used, spans };
  });
}

function compare(a: Stamp, b: Stamp, samples: Sample[]): number {
  if (a.timeMs !== b.timeMs || a.step === b.step) return a.timeMs - b.timeMs;
  // Start-up and the end have no step. The last sample is the end, and any other without one is start-up.
  const end = samples.at(-1)!;
  const order = (stamp: Stamp): number => stamp.step ?? (stamp === end ? Infinity : -1);
  return order(a) - order(b);
}
