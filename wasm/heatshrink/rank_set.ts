/** A set of suffix ranks that finds a rank's neighbours quickly: one bit for each rank, and one for each 64 of them. */
import { MAX_SUFFIXES, RANK_SET } from "./layout";

const WORDS: i32 = MAX_SUFFIXES / 64 + 1;
const SUMMARY: usize = RANK_SET + 8 * WORDS;

export function clearRanks(): void {
  memory.fill(RANK_SET, 0, 8 * (WORDS + WORDS / 64 + 1));
}

export function addRank(rank: i32): void {
  setWord(RANK_SET, rank, word(RANK_SET, rank) | bit(rank));
  setWord(SUMMARY, rank >> 6, word(SUMMARY, rank >> 6) | bit(rank >> 6));
}

export function removeRank(rank: i32): void {
  const left = word(RANK_SET, rank) & ~bit(rank);
  setWord(RANK_SET, rank, left);
  setWord(SUMMARY, rank >> 6, word(SUMMARY, rank >> 6) & ~select<u64>(bit(rank >> 6), 0, left == 0));
}

/** The set must hold a lower rank. */
export function rankBelow(rank: i32): i32 {
  const near = word(RANK_SET, rank) & bit(rank) - 1;
  if (near != 0) return highest(rank, near);
  let group = rank >> 6;
  let groups = word(SUMMARY, group) & bit(group) - 1;
  while (groups == 0) groups = word(SUMMARY, group -= 64);
  const far = highest(group, groups) << 6;
  return highest(far, word(RANK_SET, far));
}

/** The set must hold a higher rank. */
export function rankAbove(rank: i32): i32 {
  const near = word(RANK_SET, rank) & -bit(rank) << 1;
  if (near != 0) return lowest(rank, near);
  let group = rank >> 6;
  let groups = word(SUMMARY, group) & -bit(group) << 1;
  while (groups == 0) groups = word(SUMMARY, group += 64);
  const far = lowest(group, groups) << 6;
  return lowest(far, word(RANK_SET, far));
}

function word(bits: usize, index: i32): u64 {
  return load<u64>(bits + (index >> 6 << 3));
}

function setWord(bits: usize, index: i32, value: u64): void {
  store<u64>(bits + (index >> 6 << 3), value);
}

function bit(index: i32): u64 {
  return u64(1) << u64(index);
}

/** The index of the highest bit of `value`, which is part of the word that holds `index`. */
function highest(index: i32, value: u64): i32 {
  return (index | 63) - i32(clz(value));
}

function lowest(index: i32, value: u64): i32 {
  return (index & ~63) + i32(ctz(value));
}
