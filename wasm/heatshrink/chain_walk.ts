/** Follows one hash chain to the longest match that ends at a place. */
import { earlierPlace, origin } from "./chains";
import { differences, inputVector, sharedBefore } from "./compare";
import { firstPosition, longestCopy, window } from "./search_scope";

/** One vector compares this many bytes before a candidate, and the rest of its 16 after it. */
const BEHIND: i32 = 12;
export const AHEAD: i32 = 16 - BEHIND;

/** The work done so far, in units of about one candidate. */
export let steps: i32 = 0;

export function resetSteps(): void {
  steps = 0;
}

/** A find is one number, so that the greatest is the best: the longest, then the one that goes on furthest. */
function findOf(length: i32, ahead: i32, place: i32): i32 {
  return length << 20 | ahead << 16 | place;
}

export function foundLength(find: i32): i32 {
  return find >> 20;
}

/** How far the match goes on; `AHEAD` means that it may go further. */
export function foundAhead(find: i32): i32 {
  return find >> 16 & 15;
}

export function foundPlace(find: i32): i32 {
  return find & 0xffff;
}

/** Returns the best find among the candidates that `maxSteps` allows. */
export function walkChain(chain: usize, gramBytes: i32, place: i32, maxSteps: i32): i32 {
  const base = origin;
  const oldest = place - window;
  const limit = min(longestCopy, base + place - firstPosition);
  const around = inputVector(base + place - BEHIND);
  const long = min(BEHIND, limit);
  let best = 0;
  let spent = 0;
  let candidate = earlierPlace(chain, place);
  while (candidate >= oldest && spent++ < maxSteps) {
    const different = differences(around, inputVector(base + candidate - BEHIND));
    let length = clz(different << 32 - BEHIND);
    let next = earlierPlace(chain, candidate);
    if (length >= long) {
      length = sharedBefore(base + place, base + candidate, limit);
      if (length == limit) {
        best = findOf(length, AHEAD, candidate);
        break;
      }
      spent += 3 + (length >> 5);
      if (candidate - next + gramBytes <= length) next = skipRepeats(chain, gramBytes, place, candidate, length);
    }
    best = max(best, findOf(length, ctz((different | 0x10000) >> BEHIND), candidate));
    candidate = next;
  }
  steps += spent;
  return best;
}

/**
 * A match of `length` bytes that holds its gram twice ends in a periodic stretch, such as a run, in which every period
 * is a candidate. Only one of them can do better: the one that is as far into its stretch as `place` is into its own.
 * Returns that, or else the first candidate before the stretch.
 */
function skipRepeats(chain: usize, gramBytes: i32, place: i32, candidate: i32, length: i32): i32 {
  const period = candidate - earlierPlace(chain, candidate);
  const oldest = place - window;
  const here = origin + place;
  const there = origin + candidate;
  const ownStretch = period + sharedBefore(here, here - period, length + 1 - period);
  let stretch = min(length, ownStretch);
  if (ownStretch <= length) {
    stretch += sharedBefore(there - stretch + period, there - stretch, candidate - oldest);
    steps += stretch >> 5;
    if (stretch - ownStretch >= period) return candidate - wholePeriods(stretch - ownStretch, period);
  }
  const first = candidate - wholePeriods(max(0, stretch - gramBytes), period);
  return first < oldest ? 0 : earlierPlace(chain, first);
}

function wholePeriods(bytes: i32, period: i32): i32 {
  return period == 1 ? bytes : bytes - bytes % period;
}
