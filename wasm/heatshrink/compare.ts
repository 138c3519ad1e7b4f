import { INPUT } from "./layout";

export function inputVector(position: i32): v128 {
  return v128.load(INPUT + position);
}

/** Bit i is set where byte i of the two vectors differs. */
export function differences(a: v128, b: v128): i32 {
  return i8x16.bitmask(i8x16.eq(a, b)) ^ 0xffff;
}

/** How many bytes agree from positions `a` and `b` on, up to `limit`. */
export function sharedAfter(a: i32, b: i32, limit: i32): i32 {
  for (let length = 0; length < limit; length += 16) {
    const different = differences(inputVector(a + length), inputVector(b + length));
    if (different != 0) return min(length + ctz(different), limit);
  }
  return limit;
}

/** How many bytes agree just before positions `a` and `b`, up to `limit`. */
export function sharedBefore(a: i32, b: i32, limit: i32): i32 {
  for (let length = 0; length < limit; length += 16) {
    const different = differences(inputVector(a - length - 16), inputVector(b - length - 16));
    if (different != 0) return min(length + clz(different << 16), limit);
  }
  return limit;
}
