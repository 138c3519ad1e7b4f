/** The row in hand: what each pixel aims at, with dithering, and what was chosen for it. */
import {
  bitsOfPoint,
  clampToGamut,
  fineStep,
  loadPoint,
  nearestColor,
  POINT_BYTES,
  pointOf,
  storePoint,
  wordOf,
} from "./space";

export const MAX_WIDTH = 0xffff;

/** Set by the caller: the row's R, G, B, A bytes. */
export const SOURCE = heap.alloc(4 * MAX_WIDTH);
/** Set by the caller: for red, green and blue, where each 8-bit value lies in the colour space. */
export const POSITIONS = memory.data(3 * 256 * 2, 2);
export const ROW_CODES = heap.alloc(MAX_WIDTH);
export const ROW_WORDS = heap.alloc(2 * MAX_WIDTH);

// Each has a point of margin before the row, and enough after it to work in groups of four.
const ROW_BYTES = (MAX_WIDTH + 5) * POINT_BYTES;
const WANTED = heap.alloc(ROW_BYTES) + POINT_BYTES;
const CHOSEN = heap.alloc(ROW_BYTES) + POINT_BYTES;
const ERRORS = heap.alloc(ROW_BYTES) + POINT_BYTES;

// In the order of HAM_DITHERS.
const PATTERN = 1;
const DIFFUSION = 2;

const BAYER = memory.data<u8>([0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5]);

// Shares of a neighbour's error, in 32768ths. They add up to 7/8: the last eighth would add more grain than accuracy.
const FROM_LEFT = 12 * 1024;
const FROM_ABOVE = 11 * 1024;
const FROM_ABOVE_RIGHT = 5 * 1024;

export let width = 0;
let diffuses = false;
let patterned = false;
/** The left neighbour's share in red, green and blue; zero without diffusion. */
let leftShare = i16x8.splat(0);

export function configureRows(rowWidth: i32, dither: i32): void {
  width = rowWidth;
  patterned = dither == PATTERN;
  diffuses = dither == DIFFUSION;
  const share = diffuses ? FROM_LEFT : 0;
  leftShare = pointOf(share, share, share, 0);
}

export function startPass(): void {
  memory.fill(ERRORS, 0, (width + 2) * POINT_BYTES);
  storePoint(CHOSEN, i16x8.splat(0));
}

export function startRow(y: i32): void {
  // A row continues from the first pixel of the row above.
  storePoint(CHOSEN - POINT_BYTES, chosenAt(0));
  readSource();
  if (patterned) addPattern(y);
  if (diffuses) addErrorsFromAbove();
}

function readSource(): void {
  const wanted = WANTED;
  for (let x = 0, end = width, source = SOURCE; x < end; x++, source += 4) {
    const red = load<u16>((load<u8>(source) as usize) << 1, POSITIONS) as u64;
    const green = load<u16>((load<u8>(source, 1) as usize) << 1, POSITIONS + 512) as u64;
    const blue = load<u16>((load<u8>(source, 2) as usize) << 1, POSITIONS + 1024) as u64;
    store<u64>(wanted + x * POINT_BYTES, red | (green << 16) | (blue << 32));
  }
}

function twoPoints(first: v128, second: v128): v128 {
  return v128.shuffle<i64>(first, second, 0, 2);
}

/** Under half a level either way, so that board colours stay as they are. */
function patternAt(x: i32, y: i32): v128 {
  const threshold = 2 * (load<u8>(BAYER + 4 * (y & 3) + x) as i32) - 15;
  const size = i16x8.shr_u(i16x8.mul(fineStep, i16x8.splat(abs(threshold) as i16)), 5);
  return threshold < 0 ? i16x8.neg(size) : size;
}

function addPattern(y: i32): void {
  const left = twoPoints(patternAt(0, y), patternAt(1, y));
  const right = twoPoints(patternAt(2, y), patternAt(3, y));
  for (let at = WANTED, end = at + width * POINT_BYTES; at < end; at += 4 * POINT_BYTES) {
    v128.store(at, i16x8.add(v128.load(at), left));
    v128.store(at, i16x8.add(v128.load(at, 16), right), 16);
  }
}

/** For two points, and none of it for their intensity lanes. */
function shares(share: i32): v128 {
  return twoPoints(pointOf(share, share, share, 0), pointOf(share, share, share, 0));
}

function addErrorsFromAbove(): void {
  const above = shares(FROM_ABOVE);
  const aboveRight = shares(FROM_ABOVE_RIGHT);
  for (let at = WANTED, end = at + width * POINT_BYTES, errors = ERRORS; at < end; at += 16, errors += 16) {
    const sum = i16x8.add(v128.load(at), i16x8.q15mulr_sat_s(v128.load(errors), above));
    v128.store(at, i16x8.add(sum, i16x8.q15mulr_sat_s(v128.load(errors, POINT_BYTES), aboveRight)));
  }
}

function wantedAt(x: i32): v128 {
  return loadPoint(WANTED + x * POINT_BYTES);
}

/** Whether a pixel is in the row and asks for the same as the one before it. */
export function repeatsLeft(x: i32): bool {
  return x > 0 && x < width && bitsOfPoint(wantedAt(x)) == bitsOfPoint(wantedAt(x - 1));
}

/** At -1, the colour that the row starts from. */
export function chosenAt(x: i32): v128 {
  return loadPoint(CHOSEN + x * POINT_BYTES);
}

/** The pixel's target less its colour. */
export function errorAt(x: i32): v128 {
  return loadPoint(ERRORS + x * POINT_BYTES);
}

/** Clamped, so that an error which no colour can repay does not pile up. */
export function targetAt(x: i32, leftError: v128): v128 {
  return clampToGamut(i16x8.add(wantedAt(x), i16x8.q15mulr_sat_s(leftError, leftShare)));
}

export function choose(x: i32, color: v128, error: v128): void {
  storePoint(CHOSEN + x * POINT_BYTES, color);
  storePoint(ERRORS + x * POINT_BYTES, error);
}

/** Gives each pixel its nearest board colour, as if there were a code for everything. */
export function chooseFreely(): void {
  let error = i16x8.splat(0);
  for (let x = 0, end = width; x < end; x++) {
    const target = targetAt(x, error);
    const color = nearestColor(target);
    error = i16x8.sub(target, color);
    choose(x, color, error);
  }
}

export function writeRowWords(): void {
  for (let x = 0, end = width; x < end; x++) store<u16>(ROW_WORDS + 2 * x, wordOf(chosenAt(x)));
}
