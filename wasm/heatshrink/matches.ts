/** For each byte of the section, the longest copy that ends with it: length << 16 | distance. Length 1 is a literal. */
import { MATCHES } from "./layout";

export const LITERAL: i32 = 1 << 16;

export function matchAt(position: i32): i32 {
  return load<i32>(position << 2, MATCHES);
}

export function setMatch(position: i32, match: i32): void {
  store<i32>(position << 2, match, MATCHES);
}

export function lengthOf(match: i32): i32 {
  return match >>> 16;
}

export function distanceOf(match: i32): i32 {
  return match & 0xffff;
}

export function matchOf(length: i32, distance: i32): i32 {
  return length << 16 | distance;
}

/** Records `match` at `from`, and the same copy one byte longer at each position up to `end`. May write past `end`. */
export function recordMatch(from: i32, end: i32, match: i32): void {
  let four = i32x4.add(i32x4.splat(match), i32x4(0, 1 << 16, 2 << 16, 3 << 16));
  do {
    v128.store(from << 2, four, MATCHES);
    v128.store(from << 2, i32x4.add(four, i32x4.splat(4 << 16)), MATCHES + 16);
    four = i32x4.add(four, i32x4.splat(8 << 16));
    from += 8;
  } while (from < end);
}

/** Records that no copy ends at the eight positions from `from` on. */
export function recordLiterals(from: i32): void {
  v128.store(from << 2, i32x4.splat(LITERAL), MATCHES);
  v128.store(from << 2, i32x4.splat(LITERAL), MATCHES + 16);
}
