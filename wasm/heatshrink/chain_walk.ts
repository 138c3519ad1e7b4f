/** Follows one hash chain to the longest match that ends at a place. */
import { earlierPlace, origin } from "./chains";
import { differences, inputVector, sharedBefore } from "./compare";
import { firstPosition, longestCopy, window } from "./search_scope";

/** One vector compares this many bytes before a candidate, and the rest of its 16 after it. */
const BEHIND: i32 = 12;
export const AHEAD: i32 = 16 - BEHIND;

/** A walk that is longer than this is worth looking for repeats in. */
const LEAN_STEPS: i32 = 32;

/** The work done so far, in units of about one candidate. */
export let steps: i32 = 0;

let maxStepsPerWalk: i32 = 0;

export function startWalks(maxSteps: i32): void {
  steps = 0;
  maxStepsPerWalk = maxSteps;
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

/** Returns the best find for `place`. Most walks are short and find short matches, and end in this lean loop. */
export function walkChain(chain: usize, gramBytes: i32, place: i32): i32 {
  const base = origin;
  const oldest = place - window;
  const around = inputVector(base + place - BEHIND);
  const long = min(BEHIND, base + place - firstPosition);
  let best = 0;
  let spent = 0;
  let candidate = earlierPlace(chain, place);
  for (; candidate >= oldest && spent < LEAN_STEPS; spent++) {
    const different = differences(around, inputVector(base + candidate - BEHIND));
    if (agreeingBehind(different) >= long) break;
    best = max(best, findOf(agreeingBehind(different), agreeingAhead(different), candidate));
    candidate = earlierPlace(chain, candidate);
  }
  steps += spent;
  return candidate < oldest ? best : max(best, walkFrom(candidate, chain, gramBytes, place, 0, longestCopy));
}

/**
 * Returns the best find, from `candidate` on, among the matches that hold the gram before `place` and end `tail` bytes
 * after it. A match of `enough` bytes that goes on ends the walk early.
 */
export function walkFrom(candidate: i32, chain: usize, gramBytes: i32, place: i32, tail: i32, enough: i32): i32 {
  const base = origin + tail;
  const oldest = place - window;
  const around = inputVector(base + place - BEHIND);
  const limit = min(longestCopy, base + place - firstPosition);
  let best = 0;
  let spent = 0;
  while (candidate >= oldest && spent++ < maxStepsPerWalk) {
    const different = differences(around, inputVector(base + candidate - BEHIND));
    let length = agreeingBehind(different);
    if (length >= min(BEHIND, limit)) {
      length = sharedBefore(base + place, base + candidate, limit);
      spent += 3 + (length >> 5);
    }
    best = max(best, findOf(length, agreeingAhead(different), candidate));
    if (length == limit || length >= enough && agreeingAhead(different) == AHEAD) break;
    const next = earlierPlace(chain, candidate);
    candidate = candidate - next <= length && tail == 0
      ? skipRepeats(chain, gramBytes, place, candidate, length)
      : next;
  }
  steps += spent;
  return best + tail;
}

/** `BEHIND` or more means that the match may be longer. */
function agreeingBehind(different: i32): i32 {
  return clz(different << 32 - BEHIND);
}

function agreeingAhead(different: i32): i32 {
  return ctz((different | 0x10000) >> BEHIND);
}

/**
 * A match of `length` bytes that reaches back to the next candidate ends in a periodic stretch, such as a run, in which every period
 * is a candidate. Only one of them can do better: the one that is as far into its stretch as `place` is into its own.
 * Returns that, or else the first candidate before the stretch.
 */
function skipRepeats(chain: usize, gramBytes: i32, place: i32, candidate: i32, length: i32): i32 {
  const period = candidate - earlierPlace(chain, candidate);
  const oldest = place - window;
  const here = origin + place;
  const there = origin + candidate;
  const ownStretch = period + sharedBefore(here, here - period, length + 1 - period);
  steps += 2;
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
