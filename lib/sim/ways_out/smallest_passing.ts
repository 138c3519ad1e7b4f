import type { Range } from "./remedies.ts";

/**
 * A value in the range that passes while the one a granule below fails. `guess` comes from a run at the range's end,
 * which is tried first: if even that fails, nothing else is.
 */
export function smallestPassing(
  { above, max, granule }: Range,
  passes: (value: number) => boolean,
  guess?: () => number,
): number | undefined {
  let [failing, passing] = [Math.floor(above / granule), Math.floor(max / granule)];
  if (failing >= passing || !passes(passing * granule)) return undefined;
  const probe = (units: number): boolean => {
    const passed = passes(units * granule);
    if (passed) passing = units;
    else failing = units;
    return passed;
  };
  // Stride away from the guess until the answer is bracketed, then halve.
  let units = Math.min(passing - 1, Math.max(failing + 1, Math.ceil((guess?.() ?? 0) / granule)));
  for (let stride = 1; units > failing && units < passing; stride *= 2) units += probe(units) ? -stride : stride;
  while (passing - failing > 1) probe(Math.floor((failing + passing) / 2));
  return passing * granule;
}
