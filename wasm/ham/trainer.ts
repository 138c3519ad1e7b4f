/**
 * Improves the table by local search. A proposed code replaces the slot that would be missed least, if that lowers the
 * samples' total error. Knowing each sample's two best slots, one scan prices the swap against every slot at once.
 */
import { codeOfKey, CODES, costOfKey, keyOf } from "./code_list";
import {
  findServed,
  findUsers,
  firstKeyOf,
  foundCost,
  foundSample,
  listSlots,
  rankSlots,
  sampleCount,
  secondKeyOf,
  setKeys,
  weightOf,
} from "./samples";
import { inGamut, isPortableOffset } from "./space";
import { pinnedCount, setSlot, slotCount } from "./table";

/** For each slot, how much the total error would rise without it; then the same if the proposed code were there. */
const LOSSES = memory.data(8 * CODES, 16);
const LOSSES_AFTER = memory.data(8 * CODES, 16);

function addLoss(losses: usize, key: u32, amount: f64): void {
  const address = losses + 8 * codeOfKey(key);
  store<f64>(address, load<f64>(address) + amount);
}

/** Adds a sample's share to its first slot's loss, or with a `sign` of -1 takes it away. */
function countLoss(sample: i32, sign: f64): void {
  const first = firstKeyOf(sample);
  addLoss(LOSSES, first, sign * weightOf(sample) * (costOfKey(secondKeyOf(sample)) - costOfKey(first)));
}

export function assignSamples(): void {
  memory.fill(LOSSES, 0, 8 * CODES);
  listSlots();
  for (let sample = 0; sample < sampleCount; sample++) {
    rankSlots(sample);
    countLoss(sample, 1);
  }
}

export function tryCode(point: v128, relative: bool): void {
  if (relative ? !isPortableOffset(point) : !inGamut(point)) return;
  const served = findServed(point, relative);
  memory.copy(LOSSES_AFTER, LOSSES, 8 * CODES);
  let gain: f64 = 0;
  for (let place = 0; place < served; place++) {
    const sample = foundSample(place);
    const first = firstKeyOf(sample);
    const weight = weightOf(sample) as f64;
    const fallback = max(foundCost(place), costOfKey(first));
    gain += weight * (fallback - foundCost(place));
    addLoss(LOSSES_AFTER, first, weight * (fallback - costOfKey(secondKeyOf(sample))));
  }
  const slot = slotCount < CODES ? slotCount : leastMissedSlot();
  // The margin keeps rounding errors from swapping a code for its equal.
  if (gain > load<f64>(LOSSES_AFTER + 8 * slot) + 0.5) install(slot, point, relative, served);
}

function leastMissedSlot(): i32 {
  let least = pinnedCount;
  let leastLoss = f64.MAX_VALUE;
  for (let slot = pinnedCount; slot < CODES; slot++) {
    const loss = load<f64>(LOSSES_AFTER + 8 * slot);
    if (loss >= leastLoss) continue;
    leastLoss = loss;
    least = slot;
  }
  return least;
}

function install(slot: i32, point: v128, relative: bool, served: i32): void {
  const replaces = slot < slotCount;
  setSlot(slot, point, relative);
  if (replaces) {
    listSlots();
    for (let place = 0, users = findUsers(slot); place < users; place++) {
      const sample = foundSample(place);
      countLoss(sample, -1);
      rankSlots(sample);
      countLoss(sample, 1);
    }
    served = findServed(point, relative);
  }
  for (let place = 0; place < served; place++) offerKey(foundSample(place), keyOf(foundCost(place), slot));
}

function offerKey(sample: i32, key: u32): void {
  const first = firstKeyOf(sample);
  if (key == first) return;
  countLoss(sample, -1);
  setKeys(sample, min(first, key), max(first, key));
  countLoss(sample, 1);
}
