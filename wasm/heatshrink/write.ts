/** Writes the chosen tokens from the last to the first, which is the order in which the parse reveals them. */
import { INPUT, OUTPUT_END, SECTION_BYTES } from "./layout";
import { distanceOf, lengthOf, matchAt } from "./matches";
import { LITERAL_BITS } from "./parse";

/** The low bits of a byte whose high bits belong to an earlier token. */
let heldBits: u64 = 0;
let heldCount: i32 = 0;
/** The last position of the next section that is still to be written: a copy may have reached into it. */
let resumeAt: i32 = 0;

export function startStream(lastSectionSize: i32, paddingBits: i32): void {
  heldBits = 0;
  heldCount = paddingBits;
  resumeAt = lastSectionSize - 1;
}

/** Returns the address of the finished bytes, which end at `OUTPUT_END`. */
export function writeSection(windowBits: i32, lengthBits: i32): usize {
  let bits = heldBits;
  let count = heldCount;
  let position = resumeAt;
  let output = OUTPUT_END;
  while (position >= 0) {
    const match = matchAt(position);
    const length = lengthOf(match);
    const literal = 0x100 | i32(load<u8>(position, INPUT));
    const copy = distanceOf(match) - 1 << lengthBits | length - 1;
    bits |= u64(select(literal, copy, length == 1)) << u64(count);
    count += select(LITERAL_BITS, 1 + windowBits + lengthBits, length == 1);
    storeBigEndian(output - 8, bits);
    output -= count >> 3;
    bits >>= u64(count & ~7);
    count &= 7;
    position -= length;
  }
  heldBits = bits;
  heldCount = count;
  resumeAt = position + SECTION_BYTES;
  return output;
}

function storeBigEndian(address: usize, value: u64): void {
  const bytes = i64x2.splat(value);
  v128.store64_lane(address, i8x16.shuffle(bytes, bytes, 7, 6, 5, 4, 3, 2, 1, 0, 15, 14, 13, 12, 11, 10, 9, 8), 0);
}
