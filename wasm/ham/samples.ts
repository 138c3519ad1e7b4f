/** The training samples, each with the two slots of the table that serve it best. */
import {
  blueIntensityOf,
  clearList,
  costOfKey,
  keysAt,
  leastKey,
  LIST_BYTES,
  NO_KEY,
  redGreenOf,
  setEntry,
} from "./code_list";
import { distance, inGamut, loadPoint, nearestColor, storePoint } from "./space";
import { isRelativeSlot, pointInSlot, slotCount } from "./table";

const CAPACITY = 1 << 17;

const PREVIOUS = 0;
const TARGET = 8;
const WEIGHT = 16;
const LEAST_COST = 20;
const SAMPLE_BYTES = 24;
const SAMPLES = heap.alloc(CAPACITY * SAMPLE_BYTES);

// Columns, for scanning all samples: the colour and the offset that each asks for, and its two keys.
const COLUMN_BYTES = 4 * CAPACITY + 320;
const BLUE = COLUMN_BYTES;
const WANTED_COLORS = heap.alloc(2 * COLUMN_BYTES);
const WANTED_OFFSETS = heap.alloc(2 * COLUMN_BYTES);
const FIRST_KEYS = heap.alloc(COLUMN_BYTES);
const SECOND_KEYS = heap.alloc(COLUMN_BYTES);

/** The result of a scan: pairs of a sample's number and a cost. */
const FOUND = heap.alloc(8 * CAPACITY);
const GROUPS = heap.alloc(4 * CAPACITY);

const ABSOLUTE_SLOTS = memory.data(LIST_BYTES, 16);
const RELATIVE_SLOTS = memory.data(LIST_BYTES, 16);
let absoluteSlots = 0;
let relativeSlots = 0;

export let sampleCount = 0;

export function clearSamples(): void {
  sampleCount = 0;
}

export function addSample(previous: v128, target: v128, weight: f32): void {
  if (sampleCount == CAPACITY) return;
  const sample = sampleCount++;
  const address = SAMPLES + sample * SAMPLE_BYTES;
  storePoint(address + PREVIOUS, previous);
  storePoint(address + TARGET, target);
  store<f32>(address, weight, WEIGHT);
  store<i32>(address, distance(nearestColor(target), target), LEAST_COST);
  setColumns(WANTED_COLORS + 4 * sample, target);
  setColumns(WANTED_OFFSETS + 4 * sample, i16x8.sub(target, previous));
  // No cost is under zero, so scans find nothing past the last sample.
  v128.store(SECOND_KEYS + 4 * sample, i32x4.splat(0));
}

function setColumns(address: usize, point: v128): void {
  store<i32>(address, i32x4.extract_lane(point, 0));
  store<i32>(address, i16x8.extract_lane_u(point, 2), BLUE);
}

export function previousOf(sample: i32): v128 {
  return loadPoint(SAMPLES + sample * SAMPLE_BYTES + PREVIOUS);
}

export function targetOf(sample: i32): v128 {
  return loadPoint(SAMPLES + sample * SAMPLE_BYTES + TARGET);
}

export function weightOf(sample: i32): f32 {
  return load<f32>(SAMPLES + sample * SAMPLE_BYTES, WEIGHT);
}

/** How much more the sample's best code costs than its nearest board colour would. */
export function excessOf(sample: i32): i32 {
  return costOfKey(firstKeyOf(sample)) - load<i32>(SAMPLES + sample * SAMPLE_BYTES, LEAST_COST);
}

export function firstKeyOf(sample: i32): u32 {
  return load<u32>(FIRST_KEYS + 4 * sample);
}

export function secondKeyOf(sample: i32): u32 {
  return load<u32>(SECOND_KEYS + 4 * sample);
}

export function setKeys(sample: i32, first: u32, second: u32): void {
  store<u32>(FIRST_KEYS + 4 * sample, first);
  store<u32>(SECOND_KEYS + 4 * sample, second);
}

export function foundSample(place: i32): i32 {
  return load<i32>(FOUND + 8 * place);
}

export function foundCost(place: i32): i32 {
  return load<i32>(FOUND + 8 * place, 4);
}

/** Finds the samples that a new code would serve better than their second slot does, and returns their count. */
export function findServed(point: v128, relative: bool): i32 {
  const columns = relative ? WANTED_OFFSETS : WANTED_COLORS;
  const redGreen = redGreenOf(point);
  const blue = v128.and(blueIntensityOf(point), i32x4.splat(0xffff));
  const secondKeys = SECOND_KEYS;
  let groupsEnd = GROUPS;
  for (let at = 0, end = 4 * sampleCount; at < end; at += 16) {
    const redGreenError = i16x8.sub(v128.load(columns + at), redGreen);
    const blueError = i16x8.sub(v128.load(columns + at, BLUE), blue);
    const costs = i32x4.add(i32x4.dot_i16x8_s(redGreenError, redGreenError), i32x4.dot_i16x8_s(blueError, blueError));
    const lanes = i32x4.bitmask(i32x4.sub(costs, i32x4.shr_u(v128.load(secondKeys + at), 8)));
    store<i32>(groupsEnd, at | lanes);
    groupsEnd += (lanes + 15) >> 4 << 2;
  }
  let count = 0;
  for (let group = GROUPS; group < groupsEnd; group += 4) {
    for (let lanes = load<i32>(group) & 15; lanes != 0; lanes &= lanes - 1) {
      const sample = (load<i32>(group) >> 4 << 2) + ctz(lanes);
      const color = relative ? i16x8.add(previousOf(sample), point) : point;
      store<i32>(FOUND + 8 * count, sample);
      store<i32>(FOUND + 8 * count, distance(color, targetOf(sample)), 4);
      count += i32(inGamut(color));
    }
  }
  return count;
}

/** Finds the samples that have `slot` as their first or second, and returns their count. */
export function findUsers(slot: i32): i32 {
  const slots = i32x4.splat(slot << 24);
  let count = 0;
  for (let sample = 0, end = sampleCount; sample < end; sample += 4) {
    const first = i32x4.eq(i32x4.shl(v128.load(FIRST_KEYS + 4 * sample), 24), slots);
    const second = i32x4.eq(i32x4.shl(v128.load(SECOND_KEYS + 4 * sample), 24), slots);
    for (let lanes = i32x4.bitmask(v128.or(first, second)); lanes != 0; lanes &= lanes - 1) {
      if (sample + ctz(lanes) < end) store<i32>(FOUND + 8 * count++, sample + ctz(lanes));
    }
  }
  return count;
}

/** Call after changing the table and before `rankSlots`. */
export function listSlots(): void {
  clearList(ABSOLUTE_SLOTS);
  clearList(RELATIVE_SLOTS);
  absoluteSlots = relativeSlots = 0;
  for (let slot = 0; slot < slotCount; slot++) {
    if (isRelativeSlot(slot)) setEntry(RELATIVE_SLOTS, relativeSlots++, pointInSlot(slot), slot);
    else setEntry(ABSOLUTE_SLOTS, absoluteSlots++, pointInSlot(slot), slot);
  }
}

/** Finds a sample's two best slots anew. */
export function rankSlots(sample: i32): void {
  const target = targetOf(sample);
  let firsts = i32x4.splat(NO_KEY);
  let seconds = firsts;
  for (let kind = 0; kind < 2; kind++) {
    const list = kind ? RELATIVE_SLOTS : ABSOLUTE_SLOTS;
    const origin = kind ? previousOf(sample) : i16x8.splat(0);
    for (let place = 0, end = kind ? relativeSlots : absoluteSlots; place < end; place += 4) {
      const keys = inline.always(keysAt(list, place, origin, target));
      seconds = i32x4.min_u(seconds, i32x4.max_u(firsts, keys));
      firsts = i32x4.min_u(firsts, keys);
    }
  }
  const first = leastKey(firsts);
  setKeys(sample, first, leastKey(i32x4.min_u(seconds, v128.or(firsts, i32x4.eq(firsts, i32x4.splat(first))))));
}
