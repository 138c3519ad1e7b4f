/**
 * The quick match search. It finds the longest match that ends with a byte, follows that match as far as it goes, and
 * searches again at the byte that breaks it.
 *
 * It starts with one chain, of the shortest grams. When that takes too many steps it adds chains of longer grams, which
 * have fewer candidates: if one of those matches, no other chain can offer more.
 */
import { AHEAD, foundAhead, foundLength, foundPlace, startWalks, steps, walkChain, walkFrom } from "./chain_walk";
import { buildChain, chainAt, earlierPlace, MAX_GRAM_BYTES, origin, setOrigin } from "./chains";
import { sharedAfter, sharedBefore } from "./compare";
import { LEVELS } from "./layout";
import { matchOf, recordLiterals, recordMatch } from "./matches";
import { longestCopy, shortestCopy, window } from "./search_scope";

/** An inexact search takes no more steps than this along a chain, once it has all its chains. */
const HASTY_STEPS: i32 = 32;

/** Steps are allowed for this many bytes in advance, so that a short hard patch does not cost a whole chain. */
const CREDIT_BYTES: i32 = 4096;

/** The longest pixel. */
const SHORT_PERIOD: i32 = 4;

/** The places that one vector covers. */
const LANES: i32 = 8;

function gramBytesAt(level: i32): i32 {
  return level == LEVELS - 1 ? MAX_GRAM_BYTES : shortestCopy + 2 * level;
}

/** About what it costs to build one more chain or, after the last, to sort suffixes instead. */
function stepsPerByteAt(level: i32): i32 {
  return level == LEVELS - 1 ? 24 : 2 + level;
}

/** Records the matches from `start` on, and returns where it stopped: before `end` if the chains are too long. */
export function searchChains(start: i32, end: i32, exact: bool): i32 {
  setOrigin(start - window);
  let position = start;
  for (let level = 0; level < LEVELS && position < end; level++) {
    buildChain(chainAt(level), gramBytesAt(level), position + 1 - start, end - origin);
    position = searchLevels(position, end, level, !exact && level == LEVELS - 1 ? HASTY_STEPS : i32.MAX_VALUE);
  }
  return position;
}

function searchLevels(start: i32, end: i32, topLevel: i32, maxSteps: i32): i32 {
  const stepsPerByte = stepsPerByteAt(topLevel);
  startWalks(maxSteps);
  let position = start;
  while (position < end && steps <= stepsPerByte * (position - start + CREDIT_BYTES)) {
    recordLiterals(position);
    const skipped = placesWithoutCandidate(position + 1 - origin);
    position += skipped;
    if (skipped == LANES || position >= end) continue;
    const place = position + 1 - origin;
    const find = findLongest(place, topLevel, start + 1 - origin);
    position = foundLength(find) < shortestCopy ? position + 1 : followMatch(position, end, find);
  }
  return min(position, end);
}

/** How many of the eight places from `place` on come before the first that has a candidate in its window. */
function placesWithoutCandidate(place: i32): i32 {
  const oldest = i16x8.add(i16x8.splat(i16(place - window)), i16x8(0, 1, 2, 3, 4, 5, 6, 7));
  return ctz(i16x8.bitmask(i16x8.ge_u(v128.load(chainAt(0) + (place << 1)), oldest)) | 1 << LANES);
}

function findLongest(place: i32, topLevel: i32, firstPlace: i32): i32 {
  let level = 0;
  for (let higher = 1; higher <= topLevel; higher++) {
    level = select(higher, level, earlierPlace(chainAt(higher), place) >= place - window);
  }
  while (true) {
    const find = level == LEVELS - 1
      ? findByLongGram(place, firstPlace)
      : walkChain(chainAt(level), gramBytesAt(level), place);
    // A find that is shorter than its gram was only a clash of hashes.
    if (foundLength(find) >= gramBytesAt(level) || level-- == 0) return find;
  }
}

/**
 * Inside a run or a repeated pattern, every earlier one is a candidate. But a match that is longer than the stretch so
 * far also holds the rarer gram at its start, and failing that the first match that covers the stretch will do.
 */
function findByLongGram(place: i32, firstPlace: i32): i32 {
  const chain = chainAt(LEVELS - 1);
  const nearest = earlierPlace(chain, place);
  const period = place - nearest;
  if (period > SHORT_PERIOD) return walkChain(chain, MAX_GRAM_BYTES, place);
  const stretch = period + sharedBefore(origin + place, origin + nearest, longestCopy);
  const tail = stretch + 1 - MAX_GRAM_BYTES;
  const anchor = place - tail;
  if (tail <= 0 || stretch >= longestCopy || anchor < firstPlace) return walkChain(chain, MAX_GRAM_BYTES, place);
  const find = walkFrom(earlierPlace(chain, anchor), chain, MAX_GRAM_BYTES, anchor, tail, longestCopy);
  return foundLength(find) > stretch ? find : walkFrom(nearest, chain, MAX_GRAM_BYTES, place, 0, stretch);
}

/** Records the match at `position` and at every later position that it reaches. Returns the first that it does not. */
function followMatch(position: i32, end: i32, find: i32): i32 {
  const next = position + 1;
  const source = origin + foundPlace(find);
  const ahead = foundAhead(find) < AHEAD ? foundAhead(find) : sharedAfter(next, source, end - next);
  recordMatch(position, next + ahead, matchOf(foundLength(find), next - source));
  return next + ahead;
}
