/**
 * Hash chains over one block. For each place, a chain holds the nearest earlier place before which the same few bytes
 * (a gram) seem to stand, or 0. A place is a position less the block's origin.
 */
import { CHAIN_BYTES, CHAINS, HEADS, INPUT } from "./layout";

export const MAX_GRAM_BYTES: i32 = 8;

const GOLDEN_RATIO: u64 = u64(0x9e3779b9) << 32 | 0x7f4a7c15;

export let origin: i32 = 0;

export function setOrigin(position: i32): void {
  origin = position;
}

export function chainAt(level: i32): usize {
  return CHAINS + level * CHAIN_BYTES;
}

export function earlierPlace(chain: usize, place: i32): i32 {
  return load<u16>(chain + (place << 1));
}

/** Links the places from `firstPlace` to `lastPlace`. */
export function buildChain(chain: usize, gramBytes: i32, firstPlace: i32, lastPlace: i32): void {
  memory.fill(HEADS, 0, CHAIN_BYTES);
  const grams = INPUT + origin - gramBytes;
  // The shift makes the product forget the bytes after the gram.
  const multiplier = GOLDEN_RATIO << u64(8 * (MAX_GRAM_BYTES - gramBytes));
  for (let place = firstPlace; place <= lastPlace; place++) {
    const head = usize(load<u64>(grams + place) * multiplier >> 48) << 1;
    store<u16>(chain + (place << 1), load<u16>(head, HEADS));
    store<u16>(head, place, HEADS);
  }
}
