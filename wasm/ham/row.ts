/** The row in hand: what each pixel aims at, with dithering, and what was chosen for it. */
import { clampToGamut, loadPoint, nearestColor, POINT_BYTES, step, storePoint, wordOf } from "./space";

export const MAX_WIDTH = 0xffff;

/** Set by the caller: the row's R, G, B, A bytes. */
export const SOURCE = heap.alloc(4 * MAX_WIDTH);
/** Set by the caller: for red, green and blue, where each 8-bit value lies in the colour space. */
export const POSITIONS = memory.data(3 * 256 * 2, 2);
export const ROW_CODES = heap.alloc(MAX_WIDTH);
export const ROW_WORDS = heap.alloc(2 * MAX_WIDTH);

// Each has a point of margin at both ends.
const ROW_BYTES = (MAX_WIDTH + 2) * POINT_BYTES;
const WANTED = heap.alloc(ROW_BYTES) + POINT_BYTES;
const CHOSEN = heap.alloc(ROW_BYTES) + POINT_BYTES;
const ERRORS = heap.alloc(ROW_BYTES) + POINT_BYTES;

// In the order of HAM_DITHERS.
const PATTERN = 1;
const DIFFUSION = 2;

const BAYER = memory.data<u8>([0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5]);

// Shares of a neighbour's error, in 32768ths.
const FROM_LEFT: i16 = 14336;
const FROM_ABOVE_LEFT: i16 = 2048;
const FROM_ABOVE: i16 = 10240;
const FROM_ABOVE_RIGHT: i16 = 6144;

export let width = 0;
let diffuses = false;
let patterned = false;
/** The left neighbour's share in red, green and blue; zero without diffusion. */
let leftShare = i16x8.splat(0);

export function configureRows(rowWidth: i32, dither: i32): void {
  width = rowWidth;
  patterned = dither == PATTERN;
  diffuses = dither == DIFFUSION;
  leftShare = diffuses ? i16x8(FROM_LEFT, FROM_LEFT, FROM_LEFT, 0, 0, 0, 0, 0) : i16x8.splat(0);
}

export function startPass(): void {
  memory.fill(ERRORS - POINT_BYTES, 0, (width + 2) * POINT_BYTES);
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
  for (let x = 0, end = width; x < end; x++) {
    const pixel = load<u32>(SOURCE + 4 * x);
    const red = load<u16>(POSITIONS + 2 * (pixel & 0xff)) as u64;
    const green = load<u16>(POSITIONS + 2 * ((pixel >> 8) & 0xff), 512) as u64;
    const blue = load<u16>(POSITIONS + 2 * ((pixel >> 16) & 0xff), 1024) as u64;
    store<u64>(WANTED + x * POINT_BYTES, red | (green << 16) | (blue << 32));
  }
}

function addPattern(y: i32): void {
  for (let phase = 0; phase < 4; phase++) {
    const threshold = 2 * (load<u8>(BAYER + 4 * (y & 3) + phase) as i32) - 15;
    const shift = i16x8.q15mulr_sat_s(step, i16x8.splat((threshold * 1024) as i16));
    for (let x = phase; x < width; x += 4) storePoint(WANTED + x * POINT_BYTES, i16x8.add(wantedAt(x), shift));
  }
}

function shareOf(x: i32, share: i16): v128 {
  return i16x8.q15mulr_sat_s(errorAt(x), i16x8(share, share, share, 0, 0, 0, 0, 0));
}

function addErrorsFromAbove(): void {
  for (let x = 0, end = width; x < end; x++) {
    const corners = i16x8.add(shareOf(x - 1, FROM_ABOVE_LEFT), shareOf(x + 1, FROM_ABOVE_RIGHT));
    storePoint(WANTED + x * POINT_BYTES, i16x8.add(i16x8.add(wantedAt(x), shareOf(x, FROM_ABOVE)), corners));
  }
}

export function wantedAt(x: i32): v128 {
  return loadPoint(WANTED + x * POINT_BYTES);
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
    const target = inline.always(targetAt(x, error));
    const color = inline.always(nearestColor(target));
    error = i16x8.sub(target, color);
    choose(x, color, error);
  }
}

export function writeRowWords(): void {
  for (let x = 0, end = width; x < end; x++) store<u16>(ROW_WORDS + 2 * x, inline.always(wordOf(chosenAt(x))));
}
