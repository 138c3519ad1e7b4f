/**
 * Finds the shortest parse. Tokens have fixed costs and a longer prefix never costs less, so the best prefix ends either
 * with a literal or with the longest copy.
 */
import { costsAt, laneOffset, LEAST_LENGTH_BITS, settleCosts } from "./costs";
import { MAX_COPY } from "./layout";
import { distanceOf, lengthOf, LITERAL, matchAt, matchOf, setMatch } from "./matches";

export const LITERAL_BITS: i32 = 9;

/** Parses for one L, and replaces each match with the last token of the best prefix that ends there. */
export function chooseTokens(size: i32, windowBits: i32, lengthBits: i32): void {
  const copyBits = 1 + windowBits + lengthBits;
  const longest = 1 << lengthBits;
  const lane = laneOffset(lengthBits);
  for (let lap = 0; lap < size; lap += MAX_COPY) {
    const end = min(lap + MAX_COPY, size);
    let cost = 0;
    for (let position = lap; position < end; position++) {
      const match = matchAt(position);
      const length = min(lengthOf(match), longest);
      const byLiteral = cost + LITERAL_BITS;
      const byCopy = i32(load<i16>(costsAt(position - length) + lane)) + copyBits;
      cost = min(byLiteral, byCopy);
      store<i16>(costsAt(position) + lane, cost);
      setMatch(position, select(matchOf(length, distanceOf(match)), LITERAL, byCopy <= byLiteral));
    }
    settleCosts(end - 1);
  }
}

/** Parses for every L at once, for the costs alone. */
export function measureEveryLength(size: i32, windowBits: i32): void {
  const lanes = i16x8(0, 1, 2, 3, 4, 5, 6, 7);
  const copyBits = i16x8.add(i16x8.splat(i16(1 + windowBits + LEAST_LENGTH_BITS)), lanes);
  for (let lap = 0; lap < size; lap += MAX_COPY) {
    const end = min(lap + MAX_COPY, size);
    let costs = i16x8.splat(0);
    for (let position = lap; position < end; position++) {
      const byLiteral = i16x8.add(costs, i16x8.splat(i16(LITERAL_BITS)));
      const byCopy = i16x8.add(costsBeforeCopy(position, lengthOf(matchAt(position))), copyBits);
      costs = i16x8.min_s(byLiteral, byCopy);
      v128.store(costsAt(position), costs);
    }
    settleCosts(end - 1);
  }
}

/** For each L, the cost at the start of as much of a match as that L can copy. */
function costsBeforeCopy(position: i32, length: i32): v128 {
  let longest = 1 << LEAST_LENGTH_BITS;
  let costs = v128.load(costsAt(position - min(length, longest)));
  let longerLanes = i16x8.splat(-1);
  while (longest < min(length, MAX_COPY)) {
    longest <<= 1;
    longerLanes = i16x8.shuffle(i16x8.splat(0), longerLanes, 7, 8, 9, 10, 11, 12, 13, 14);
    costs = v128.bitselect(v128.load(costsAt(position - min(length, longest))), costs, longerLanes);
  }
  return costs;
}
