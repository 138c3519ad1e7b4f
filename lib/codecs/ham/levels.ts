/** Relates a picture's 8-bit values to the levels that a board can show. */
import { type ColorLayout, type Component, isGrey } from "../../boards/board.ts";
import type { Image } from "../../images/image.ts";
import type { HamDither } from "./dither.ts";

const SOURCE_BITS = 8;
const VALUES = 1 << SOURCE_BITS;
const UNUSED: Component = { bits: 0, shift: 0 };

function topBits({ bits, shift }: Component, most: number): Component {
  const kept = Math.min(bits, most);
  return { bits: kept, shift: shift + bits - kept };
}

/** The bits that the encoder sets: none finer than the source's, and a grey board's as if they were red. */
export function searchLayout(board: ColorLayout): ColorLayout {
  if (isGrey(board)) {
    return { red: topBits(board.intensity, SOURCE_BITS), green: UNUSED, blue: UNUSED, intensity: UNUSED };
  }
  const [red, green, blue] = [board.red, board.green, board.blue].map((component) => topBits(component, SOURCE_BITS));
  const spareBits = SOURCE_BITS - Math.max(red.bits, green.bits, blue.bits);
  return { red, green, blue, intensity: topBits(board.intensity, spareBits) };
}

/** Puts the firmware's grey value in the place of red. */
export function greyInRed(rgba: Uint8Array): void {
  for (let at = 0; at < rgba.length; at += 4) rgba[at] = (85 * rgba[at] + 107 * rgba[at + 1] + 64 * rgba[at + 2]) >> 8;
}

/** For red, green and blue, the level of each 8-bit value, as a fraction of the component's count of levels. */
export function levelScales(image: Image, layout: ColorLayout, dither: HamDither): number[][] {
  const depths = [layout.red, layout.green, layout.blue].map(({ bits }) => bits + layout.intensity.bits);
  const spelt = depths.map((depth) => spellings(depth, dither));
  const levelOf = usesOnly(image, spelt) ? topBitsLevel : shownLevel;
  return depths.map((depth) => Array.from({ length: VALUES }, (_, value) => levelOf(value, depth) / 2 ** depth));
}

function topBitsLevel(value: number, depth: number): number {
  return value >> (SOURCE_BITS - depth);
}

/** Interpolates between the two levels whose shown values enclose `value`. */
function shownLevel(value: number, depth: number): number {
  const top = (1 << depth) - 1;
  if (top === 0) return 0;
  const below = Math.min(Math.floor(value * top / 255), top - 1);
  const [from, to] = [below, below + 1].map((level) => Math.round(level * 255 / top));
  return below + (value - from) / (to - from);
}

/** Marks the 8-bit values that programs write for a level. Zero-filled ones are darker, which dithering can show. */
function spellings(depth: number, dither: HamDither): Uint8Array {
  const spelt = new Uint8Array(VALUES);
  if (depth === 0) return spelt.fill(1);
  const top = (1 << depth) - 1;
  for (let level = 0; level <= top; level++) {
    const zeroFilled = level << (SOURCE_BITS - depth);
    let replicated = zeroFilled;
    for (let shift = depth; shift < SOURCE_BITS; shift += depth) replicated |= zeroFilled >> shift;
    spelt[replicated] = spelt[Math.floor(level * 255 / top)] = spelt[Math.round(level * 255 / top)] = 1;
    if (dither === "none") spelt[zeroFilled] = 1;
  }
  return spelt;
}

function usesOnly({ rgba }: Image, [red, green, blue]: Uint8Array[]): boolean {
  for (let at = 0; at < rgba.length; at += 4) {
    if (!(red[rgba[at]] & green[rgba[at + 1]] & blue[rgba[at + 2]])) return false;
  }
  return true;
}
