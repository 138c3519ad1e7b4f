/**
 * The colour space of the search. A point is the low four 16-bit lanes of a vector: red, green and blue as shown, each
 * scaled to under 2048 so that a level is a power of two wide, and then the level of the shared intensity bits.
 */

export const POINT_BYTES = 8;
export const RANGE_BITS = 11;
const RANGE_MASK: i16 = 0x7ff;

/** Set by the caller: the bits of red, green, blue and intensity as a point, then their shifts as another. */
export const LAYOUT = memory.data(2 * POINT_BYTES, 8);

const INTENSITY = 3;

/** The brightest colour. */
export let top = i16x8.splat(0);
/** The width of one level of a component's own bits. */
export let step = i16x8.splat(0);
/** The same when intensity divides it. */
export let fineStep = i16x8.splat(0);
/** The squared width of a level, averaged over the components: the scale that errors are judged on. */
export let stepCost = 0;

let halfStep = i16x8.splat(0);
let levelMask = i16x8.splat(0);
let colorLanes = i16x8.splat(0);
/** What one level of intensity adds to a point. */
let glow = i16x8.splat(0);
let glowLevels = 1;
let largestOffset = i16x8.splat(0);
/** In 32768ths. */
let levelsPerUnit = i16x8.splat(0);
let placeValues = i16x8.splat(0);

export function loadPoint(address: usize): v128 {
  return v128.load64_zero(address);
}

export function storePoint(address: usize, point: v128): void {
  v128.store64_lane(address, point, 0);
}

export function bitsOfPoint(point: v128): i64 {
  return i64x2.extract_lane(point, 0);
}

export function pointOf(red: i32, green: i32, blue: i32, intensity: i32): v128 {
  return i16x8(red as i16, green as i16, blue as i16, intensity as i16, 0, 0, 0, 0);
}

function bitsOf(component: i32): i32 {
  return load<u16>(LAYOUT + 2 * component);
}

function shiftOf(component: i32): i32 {
  return load<u16>(LAYOUT + 2 * component, POINT_BYTES);
}

function stepOf(component: i32): i32 {
  return 1 << (RANGE_BITS - bitsOf(component));
}

function reachOf(component: i32): i32 {
  return max(0, ((1 << bitsOf(component)) >> 1) - 1);
}

export function configureSpace(): void {
  const glowBits = bitsOf(INTENSITY);
  glowLevels = 1 << glowBits;
  colorLanes = pointOf(-1, -1, -1, 0);
  step = pointOf(stepOf(0), stepOf(1), stepOf(2), 0);
  halfStep = i16x8.shr_u(step, 1);
  levelMask = v128.and(i16x8.neg(step), i16x8.splat(RANGE_MASK));
  fineStep = i16x8.shr_u(step, glowBits);
  glow = i16x8.add(fineStep, pointOf(0, 0, 0, 1));
  top = i16x8.add(levelMask, glowOf(glowLevels - 1));
  largestOffset = pointOf(reachOf(0) * stepOf(0), reachOf(1) * stepOf(1), reachOf(2) * stepOf(2), reachOf(INTENSITY));
  levelsPerUnit = pointOf(0x8000 / stepOf(0), 0x8000 / stepOf(1), 0x8000 / stepOf(2), 0x7fff);
  placeValues = pointOf(1 << shiftOf(0), 1 << shiftOf(1), 1 << shiftOf(2), 1 << shiftOf(INTENSITY));
  stepCost = distance(i16x8.min_s(step, top), i16x8.splat(0)) / 3;
}

function glowOf(level: i32): v128 {
  return i16x8.mul(glow, i16x8.splat(level as i16));
}

/** The squared distance between what two points show. */
export function distance(a: v128, b: v128): i32 {
  const difference = v128.and(i16x8.sub(a, b), colorLanes);
  const squares = i32x4.dot_i16x8_s(difference, difference);
  return i32x4.extract_lane(squares, 0) + i32x4.extract_lane(squares, 1);
}

export function brightness(point: v128): i32 {
  return (i16x8.extract_lane_s(point, 0) as i32) + i16x8.extract_lane_s(point, 1) + i16x8.extract_lane_s(point, 2);
}

export function clampToGamut(point: v128): v128 {
  return i16x8.min_s(i16x8.max_s(point, i16x8.splat(0)), top);
}

export function inGamut(point: v128): bool {
  return !v128.any_true(i16x8.sub_sat_u(point, top));
}

/** Rounds a difference to whole levels. */
export function wholeSteps(difference: v128): v128 {
  return v128.and(i16x8.add(difference, halfStep), i16x8.neg(step));
}

/** The board colour nearest to a point of the gamut. */
export function nearestColor(target: v128): v128 {
  return glowLevels == 1 ? v128.and(i16x8.add(target, halfStep), levelMask) : nearestWithIntensity(target);
}

function nearestWithIntensity(target: v128): v128 {
  let nearest = target;
  let least = i32.MAX_VALUE;
  for (let level = 0; level < glowLevels; level++) {
    const added = glowOf(level);
    const color = i16x8.add(i16x8.min_s(wholeSteps(i16x8.sub_sat_u(target, added)), levelMask), added);
    const cost = distance(color, target);
    if (cost >= least) continue;
    least = cost;
    nearest = color;
  }
  return nearest;
}

/** Takes the intensity's share out of red, green and blue. */
function fieldsOf(point: v128): v128 {
  return i16x8.sub(point, v128.and(glowOf(i16x8.extract_lane_s(point, 3)), colorLanes));
}

/** Whether firmware for another board can still tell the offset's signs. */
export function isPortableOffset(offset: v128): bool {
  return !v128.any_true(i16x8.sub_sat_u(i16x8.abs(fieldsOf(offset)), largestOffset));
}

/** A colour or an offset as the board's word, in the low 16 bits. */
export function wordOf(point: v128): i32 {
  const fields = glowLevels == 1 ? point : fieldsOf(point);
  const halves = i32x4.dot_i16x8_s(i16x8.q15mulr_sat_s(fields, levelsPerUnit), placeValues);
  return i32x4.extract_lane(halves, 0) + i32x4.extract_lane(halves, 1);
}
