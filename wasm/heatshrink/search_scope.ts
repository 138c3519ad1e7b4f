/** What both match searches look for. */

/** The greatest distance. */
export let window: i32 = 0;
/** A shorter copy costs more than its literals, so it may be missed. */
export let shortestCopy: i32 = 0;
/** A longer match may be reported with any length from this on. */
export let longestCopy: i32 = 0;
/** The first position that a copy may produce: the zeros before the data are only a source. */
export let firstPosition: i32 = 0;

export function setScope(windowBits: i32, shortest: i32, longest: i32, isFirstSection: bool): void {
  window = 1 << windowBits;
  shortestCopy = shortest;
  longestCopy = longest;
  firstPosition = isFirstSection ? 0 : -longest;
}
