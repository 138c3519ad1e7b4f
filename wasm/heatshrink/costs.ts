/**
 * The bits that the shortest parse takes up to each of the latest positions: a ring of vectors with a 16-bit lane for
 * each L, relative to a total for each L. It is all that one section passes on to the next.
 */
import { COSTS, MAX_COPY, TOTALS } from "./layout";

export const LEAST_LENGTH_BITS: i32 = 4;
const LANES: i32 = 8;

export function costsAt(position: i32): usize {
  return COSTS + ((position & MAX_COPY - 1) << 4);
}

/** Where the cost for an L lies in a vector. */
export function laneOffset(lengthBits: i32): i32 {
  return lengthBits - LEAST_LENGTH_BITS << 1;
}

export function parsedBits(lengthBits: i32): f64 {
  return load<f64>(TOTALS + (lengthBits - LEAST_LENGTH_BITS << 3));
}

/** Moves the costs at `position` into the totals. Once a lap of the ring is enough to keep every cost within 16 bits. */
export function settleCosts(position: i32): void {
  const settled = costsAt(position);
  for (let lane = 0; lane < LANES; lane++) {
    const total = TOTALS + (lane << 3);
    store<f64>(total, load<f64>(total) + f64(load<i16>(settled + (lane << 1))));
  }
  const amounts = v128.load(settled);
  for (let costs = COSTS; costs < TOTALS; costs += 16) v128.store(costs, i16x8.sub(v128.load(costs), amounts));
}
