/**
 * The steps from pixel to pixel that a pass over the picture took, and the weighted sample of them that the table is
 * trained on. Common steps are sure of a code, so the sample favours the rare and the badly served.
 */
import { chosenAt, errorAt, repeatsLeft, width } from "./row";
import { addSample, clearSamples } from "./samples";
import { bitsOfPoint, distance, loadPoint, nearestColor, stepCost, storePoint } from "./space";

const POOL_CAPACITY = 1 << 19;

// A record is the previous colour and the target.
const TARGET = 8;
const RECORD_BYTES = 16;
const RECORDS = heap.alloc(POOL_CAPACITY * RECORD_BYTES);
const IMPORTANCES = heap.alloc(POOL_CAPACITY * 4);
const HASHES = heap.alloc(POOL_CAPACITY * 2);
const EMPHASES = heap.alloc(POOL_CAPACITY);

/** A miss on the first pixel of a flat area shows as a ragged edge, so it counts this many times. */
const FLAT_EDGE_EMPHASIS = 16;

const HASH_BITS = 15;
const FREQUENCIES = heap.alloc(4 << HASH_BITS);

let size = 0;

export function clearPool(): void {
  size = 0;
  memory.fill(FREQUENCIES, 0, 4 << HASH_BITS);
}

function startsFlatArea(x: i32): bool {
  return repeatsLeft(x + 1) && repeatsLeft(x + 2) && repeatsLeft(x + 3) && !repeatsLeft(x);
}

export function poolRow(): void {
  const perStep = (1 as f32) / (stepCost as f32);
  let record = size;
  for (let x = 0, end = min(width, POOL_CAPACITY - size); x < end; x++, record++) {
    const previous = chosenAt(x - 1);
    const target = i16x8.add(chosenAt(x), errorAt(x));
    const ideal = nearestColor(target);
    const excess = distance(chosenAt(x), target) - distance(ideal, target);
    const hash = ((bitsOfPoint(i16x8.sub(ideal, previous)) as u64) * 0x9e3779b97f4a7c15 >> (64 - HASH_BITS)) as i32;
    storePoint(RECORDS + record * RECORD_BYTES, previous);
    storePoint(RECORDS + record * RECORD_BYTES + TARGET, target);
    const emphasis = startsFlatArea(x) ? FLAT_EDGE_EMPHASIS : 1;
    store<u8>(EMPHASES + record, emphasis);
    store<f32>(IMPORTANCES + 4 * record, (emphasis as f32) * (1 + (excess as f32) * perStep));
    store<u16>(HASHES + 2 * record, hash);
    store<i32>(FREQUENCIES + 4 * hash, load<i32>(FREQUENCIES + 4 * hash) + 1);
  }
  size = record;
}

/** Returns the sum of the importances. */
function favourRareSteps(): f64 {
  let total: f64 = 0;
  for (let record = 0, end = size; record < end; record++) {
    const frequency = load<i32>(FREQUENCIES + 4 * (load<u16>(HASHES + 2 * record) as i32));
    const importance = load<f32>(IMPORTANCES + 4 * record) / sqrt<f32>(frequency as f32);
    store<f32>(IMPORTANCES + 4 * record, importance);
    total += importance;
  }
  return total;
}

/** Draws at most `count` records, each with a chance in proportion to its importance and weighted to make up for it. */
export function drawSamples(count: i32): void {
  const total = favourRareSteps();
  const scale: f32 = count >= size ? f32.MAX_VALUE : (count / total) as f32;
  let due: f32 = 0.5;
  clearSamples();
  for (let record = 0, end = size; record < end; record++) {
    const share = load<f32>(IMPORTANCES + 4 * record) * scale;
    const chance: f32 = share < 1 ? share : 1;
    due += chance;
    if (due < 1) continue;
    due -= 1;
    const address = RECORDS + record * RECORD_BYTES;
    addSample(loadPoint(address), loadPoint(address + TARGET), (load<u8>(EMPHASES + record) as f32) / chance);
  }
}
