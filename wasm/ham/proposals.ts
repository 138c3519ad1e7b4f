/** Thinks of codes for the trainer to try. */
import { codeOfKey, CODES } from "./code_list";
import { excessOf, firstKeyOf, previousOf, sampleCount, targetOf, weightOf } from "./samples";
import { nearestColor, wholeSteps } from "./space";
import { isRelativeSlot, pointInSlot, slotCount } from "./table";
import { tryCode } from "./trainer";

const MAX_PICKS = 256;
const PICKS = memory.data(4 * MAX_PICKS, 4);
/** For each slot, the weighted sum of what its samples ask for; the fourth lane sums the weights. */
const SUMS = memory.data(16 * CODES, 16);

let seed: u32 = 0;

export function resetProposals(): void {
  seed = 1;
}

/** From 0 to under 1, and the same series for every picture. */
function random(): f64 {
  seed = seed * 1664525 + 1013904223;
  return (seed as f64) / 4294967296.0;
}

function regretOf(sample: i32): f64 {
  return weightOf(sample) * (excessOf(sample) as f32);
}

/** Picks up to `count` samples, with chances in proportion to their avoidable error, and tries the codes they ask for. */
export function tryMissingCodes(count: i32): void {
  let total: f64 = 0;
  for (let sample = 0; sample < sampleCount; sample++) total += regretOf(sample);
  const spacing = total / count;
  let due = spacing * random();
  let picked = 0;
  for (let sample = 0; sample < sampleCount && picked < MAX_PICKS; sample++) {
    due -= regretOf(sample);
    if (due >= 0) continue;
    due += spacing * ceil(-due / spacing);
    store<i32>(PICKS + 4 * picked++, sample);
  }
  for (let pick = 0; pick < picked; pick++) {
    const sample = load<i32>(PICKS + 4 * pick);
    const color = nearestColor(targetOf(sample));
    if (excessOf(sample) > 0) tryCode(i16x8.sub(color, previousOf(sample)), true);
    if (excessOf(sample) > 0) tryCode(color, false);
  }
}

/** Tries each code at the mean of what its samples ask for, as k-means would move it. */
export function tryCentredCodes(): void {
  memory.fill(SUMS, 0, 16 * CODES);
  for (let sample = 0; sample < sampleCount; sample++) {
    const slot = codeOfKey(firstKeyOf(sample));
    const origin = v128.and(previousOf(sample), i32x4.splat(-i32(isRelativeSlot(slot))));
    const miss = i16x8.replace_lane(i16x8.sub(i16x8.sub(targetOf(sample), origin), pointInSlot(slot)), 3, 1);
    const weighted = f32x4.mul(f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_s(miss)), f32x4.splat(weightOf(sample)));
    v128.store(SUMS + 16 * slot, f32x4.add(v128.load(SUMS + 16 * slot), weighted));
  }
  for (let slot = 0; slot < slotCount; slot++) {
    const sums = v128.load(SUMS + 16 * slot);
    const mean = i32x4.trunc_sat_f32x4_s(f32x4.div(sums, f32x4.splat(f32x4.extract_lane(sums, 3))));
    const move = wholeSteps(i16x8.narrow_i32x4_s(mean, mean));
    if (v128.any_true(move)) tryCode(i16x8.add(pointInSlot(slot), move), isRelativeSlot(slot));
  }
}
