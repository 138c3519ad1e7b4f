/**
 * Lists of codes, laid out to be measured four at a time. A measurement is a key: the squared error above the code's
 * number, so that the least key names the best code.
 */
import { top } from "./space";

export const CODES = 256;
export const NO_KEY: u32 = 0xffffffff;

/** Room for scans to run past the last code. */
const CAPACITY = CODES + 16;
const BLUE_INTENSITY = 4 * CAPACITY;
const NUMBER = 8 * CAPACITY;
export const LIST_BYTES = 12 * CAPACITY;

/** Leaves the gamut from any colour, so that an empty place never wins. */
const OUT_OF_GAMUT: i16 = 0x4000;

export function keyOf(cost: i32, code: i32): u32 {
  return (cost << 8) | code;
}

export function costOfKey(key: u32): i32 {
  return key >> 8;
}

export function codeOfKey(key: u32): i32 {
  return key & 0xff;
}

export function clearList(list: usize): void {
  for (let place = 0; place < CAPACITY; place++) setEntry(list, place, i16x8.splat(OUT_OF_GAMUT), 0);
}

export function setEntry(list: usize, place: i32, point: v128, code: i32): void {
  const address = list + 4 * place;
  store<i32>(address, i32x4.extract_lane(point, 0));
  store<i32>(address, i32x4.extract_lane(point, 1), BLUE_INTENSITY);
  store<i32>(address, code, NUMBER);
}

export function redGreenOf(point: v128): v128 {
  return v128.shuffle<i32>(point, point, 0, 0, 0, 0);
}

export function blueIntensityOf(point: v128): v128 {
  return v128.shuffle<i32>(point, point, 1, 1, 1, 1);
}

/** The keys of four entries, each added to `origin`. One that would carry out of a component gets `NO_KEY`. */
export function keysAt(list: usize, place: i32, origin: v128, target: v128): v128 {
  const address = list + 4 * place;
  const redGreen = i16x8.add(v128.load(address), redGreenOf(origin));
  const blueIntensity = i16x8.add(v128.load(address, BLUE_INTENSITY), blueIntensityOf(origin));
  const carry = v128.or(
    i16x8.sub_sat_u(redGreen, redGreenOf(top)),
    i16x8.sub_sat_u(blueIntensity, blueIntensityOf(top)),
  );
  const redGreenError = i16x8.sub(redGreen, redGreenOf(target));
  const blueError = i32x4.shl(i16x8.sub(blueIntensity, blueIntensityOf(target)), 16);
  const costs = i32x4.add(i32x4.dot_i16x8_s(redGreenError, redGreenError), i32x4.dot_i16x8_s(blueError, blueError));
  return v128.or(v128.or(i32x4.shl(costs, 8), v128.load(address, NUMBER)), i32x4.ne(carry, i32x4.splat(0)));
}

export function leastKey(keys: v128): u32 {
  const pairs = i32x4.min_u(keys, v128.shuffle<i32>(keys, keys, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.min_u(pairs, v128.shuffle<i32>(pairs, pairs, 1, 0, 3, 2)), 0);
}
