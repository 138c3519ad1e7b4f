/**
 * The match search that takes linear time on any data. Of all suffixes that start in the window, the two that sort next
 * to a position's own share the most with it.
 */
import { sharedAfter } from "./compare";
import { INPUT, RANKS, SORT_SPACE, SUFFIXES } from "./layout";
import { LITERAL, matchOf, recordMatch } from "./matches";
import { addRank, clearRanks, rankAbove, rankBelow, removeRank } from "./rank_set";
import { firstPosition, longestCopy, window } from "./search_scope";
import { item, setItem, sortSuffixes } from "./suffix_sort";

/** Records the matches of the positions from `start` up to `end`. */
export function searchSuffixes(start: i32, end: i32): void {
  const firstCopy = max(firstPosition, start - longestCopy);
  const origin = firstCopy - window;
  const size = end - origin;
  rankSuffixes(origin, size);
  fillWindow(size);
  let recorded = start;
  let below = 0;
  let above = 0;
  for (let position = firstCopy; recorded < end; position++) {
    const rank = item(RANKS, position - origin);
    const lower = origin + item(SUFFIXES, rankBelow(rank));
    const higher = origin + item(SUFFIXES, rankAbove(rank));
    below = sharedWith(lower, position, end, below - 1);
    above = sharedWith(higher, position, end, above - 1);
    const matchEnd = position + max(1, max(below, above));
    if (matchEnd > recorded) {
      const source = below > above ? lower : higher;
      recordMatch(recorded, matchEnd, source == end ? LITERAL : matchOf(recorded + 1 - position, position - source));
      recorded = matchEnd;
    }
    addRank(rank);
    removeRank(item(RANKS, position - origin - window));
  }
}

function rankSuffixes(origin: i32, size: i32): void {
  const text = RANKS;
  for (let i = 0; i < size; i++) setItem(text, i, load<u8>(INPUT + origin + i) + 1);
  setItem(text, size, 0);
  sortSuffixes(text, size + 1, 257, SUFFIXES, SORT_SPACE);
  for (let rank = 0; rank <= size; rank++) setItem(RANKS, item(SUFFIXES, rank), rank);
}

/** The empty suffix stands guard at both ends of the order, so that every rank has two neighbours. */
function fillWindow(size: i32): void {
  clearRanks();
  setItem(SUFFIXES, size + 1, size);
  addRank(0);
  addRank(size + 1);
  for (let i = 0; i < window; i++) addRank(item(RANKS, i));
}

/** `known` bytes need no comparing: a neighbour shares at most one byte fewer than that of the position before. */
function sharedWith(source: i32, position: i32, end: i32, known: i32): i32 {
  if (source == end) return 0;
  known = max(known, 0);
  return known + sharedAfter(source + known, position + known, end - position - known);
}
