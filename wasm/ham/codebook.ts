/**
 * The trained table, numbered as in the file and indexed for search. Each kind of code is sorted by brightness, because
 * a bound on the error also bounds the difference in brightness, and so leaves only a short stretch to scan.
 */
import { clearList, CODES, costOfKey, keysAt, leastKey, LIST_BYTES, NO_KEY, setEntry } from "./code_list";
import { bitsOfPoint, brightness, loadPoint, POINT_BYTES, RANGE_BITS, storePoint, wordOf } from "./space";
import { isRelativeSlot, pointInSlot, slotCount } from "./table";

const BRIGHTNESS_LIMIT = 3 << RANGE_BITS;
const BAND_BITS = 4;
const BANDS = (2 * BRIGHTNESS_LIMIT >> BAND_BITS) + 1;
const HASH_BITS = 12;

// An index is a code list, the first place of each band of brightness, and a hash from a point to its code.
const BAND_STARTS = LIST_BYTES;
const HASHED_CODES = BAND_STARTS + 2 * (BANDS + 1);
const INDEX_BYTES = HASHED_CODES + (1 << HASH_BITS);

export const ABSOLUTES = memory.data(INDEX_BYTES, 16);
export const RELATIVES = memory.data(INDEX_BYTES, 16);
/** The table as the file holds it. */
export const TABLE_WORDS = memory.data(2 * CODES, 2);

const POINTS = memory.data(CODES * POINT_BYTES, 16);
/** Equals no colour and no offset. */
const NO_POINT: i16 = 0x4000;

let absoluteCount = 0;

export function absoluteCodes(): i32 {
  return absoluteCount;
}

export function relativeCodes(): i32 {
  return slotCount - absoluteCount;
}

export function buildCodebook(): void {
  memory.fill(TABLE_WORDS, 0, 2 * CODES);
  absoluteCount = 0;
  for (let slot = 0; slot < slotCount; slot++) absoluteCount += isRelativeSlot(slot) ? 0 : 1;
  for (let code = 0; code < CODES; code++) storePoint(POINTS + code * POINT_BYTES, i16x8.splat(NO_POINT));
  buildIndex(ABSOLUTES, 0, absoluteCount);
  buildIndex(RELATIVES, CODES - relativeCodes(), relativeCodes());
}

function buildIndex(index: usize, firstCode: i32, count: i32): void {
  sortCodes(index == RELATIVES, firstCode);
  clearList(index);
  memory.fill(index + HASHED_CODES, firstCode as u8, 1 << HASH_BITS);
  let band = 0;
  for (let place = 0; place < count; place++) {
    const code = firstCode + place;
    const point = pointOfCode(code);
    setEntry(index, place, point, code);
    store<u8>(index + hashOf(point), code, HASHED_CODES);
    store<u16>(TABLE_WORDS + 2 * code, wordOf(point));
    for (; band <= bandOf(brightness(point)); band++) store<u16>(index + 2 * band, place, BAND_STARTS);
  }
  for (; band <= BANDS; band++) store<u16>(index + 2 * band, count, BAND_STARTS);
}

function sortCodes(relative: bool, firstCode: i32): void {
  let end = firstCode;
  for (let slot = 0; slot < slotCount; slot++) {
    if (isRelativeSlot(slot) != relative) continue;
    const point = pointInSlot(slot);
    let code = end++;
    for (; code > firstCode && brightness(pointOfCode(code - 1)) > brightness(point); code--) {
      storePoint(POINTS + code * POINT_BYTES, pointOfCode(code - 1));
    }
    storePoint(POINTS + code * POINT_BYTES, point);
  }
}

function hashOf(point: v128): usize {
  return ((bitsOfPoint(point) as u64) * 0x9e3779b97f4a7c15 >> (64 - HASH_BITS)) as usize;
}

function bandOf(level: i32): i32 {
  return (min(max(level, -BRIGHTNESS_LIMIT), BRIGHTNESS_LIMIT) + BRIGHTNESS_LIMIT) >> BAND_BITS;
}

function pointOfCode(code: i32): v128 {
  return loadPoint(POINTS + code * POINT_BYTES);
}

export function colorAfter(previous: v128, code: i32): v128 {
  return i16x8.add(pointOfCode(code), v128.and(previous, i32x4.splat(-i32(code >= absoluteCount))));
}

/**
 * A code that leads from one colour exactly to another, or -1. A clash in the hash may hide one. Relative codes come
 * first, because they repeat more and so compress better.
 */
export function exactCode(previous: v128, color: v128): i32 {
  const offset = i16x8.sub(color, previous);
  const relative: i32 = load<u8>(RELATIVES + hashOf(offset), HASHED_CODES);
  if (bitsOfPoint(pointOfCode(relative)) == bitsOfPoint(offset)) return relative;
  const absolute: i32 = load<u8>(ABSOLUTES + hashOf(color), HASHED_CODES);
  return absolute < absoluteCount && bitsOfPoint(pointOfCode(absolute)) == bitsOfPoint(color) ? absolute : -1;
}

/** How far in brightness a point within `cost` can be. */
export function reachOfCost(cost: i32): i32 {
  return (sqrt<f32>(3 * (cost as f32)) as i32) + 1;
}

export function firstPlace(index: usize, level: i32): i32 {
  return load<u16>(index + 2 * bandOf(level), BAND_STARTS);
}

export function endPlace(index: usize, level: i32): i32 {
  return load<u16>(index + 2 * bandOf(level), BAND_STARTS + 2);
}

/** The least of `key` and the keys of an index's codes. */
export function improveKey(index: usize, origin: v128, target: v128, key: u32): u32 {
  const level = brightness(i16x8.sub(target, origin));
  const reach = reachOfCost(costOfKey(key));
  let keys = i32x4.splat(key);
  for (let place = firstPlace(index, level - reach), end = endPlace(index, level + reach); place < end; place += 4) {
    keys = i32x4.min_u(keys, inline.always(keysAt(index, place, origin, target)));
  }
  return leastKey(keys);
}

/** The key of the code that comes nearest to `target`. */
export function nearestKey(previous: v128, target: v128): u32 {
  const guess = max(0, firstPlace(RELATIVES, brightness(i16x8.sub(target, previous))) - 6);
  let keys = i32x4.splat(NO_KEY);
  for (let place = guess; place < guess + 12; place += 4) {
    keys = i32x4.min_u(keys, inline.always(keysAt(RELATIVES, place, previous, target)));
  }
  return improveKey(RELATIVES, previous, target, improveKey(ABSOLUTES, i16x8.splat(0), target, leastKey(keys)));
}
