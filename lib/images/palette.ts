import { FormatError } from "../errors.ts";
import type { IndexedPixels, SourceImage } from "./image.ts";
import { pixelsOf } from "./samples.ts";

export const MAX_PALETTE_ENTRIES = 256;

/** A quarter full at most, so that probes are short. */
const HASH_BITS = 10;

/** Looks up every pixel of an indexed file. `subject` starts the error's sentence: "The GIF file". */
export function fromIndexed(width: number, height: number, indexed: IndexedPixels, subject: string): SourceImage {
  const { palette, indices } = indexed;
  const colors = pixelsOf(palette);
  const pixels = new Int32Array(indices.length);
  for (let i = 0; i < indices.length; i++) {
    if (indices[i] >= colors.length) {
      throw new FormatError(
        `${subject} uses colour number ${indices[i]}, but its palette has ${colors.length} entries`,
      );
    }
    pixels[i] = colors[indices[i]];
  }
  return { width, height, rgba: new Uint8Array(pixels.buffer), greyscale: false, indexed };
}

/** Makes opaque R, G, B, A entries of a file's table, whose entries are `stride` bytes long. */
export function opaquePalette(table: Uint8Array, stride: number, order: "rgb" | "bgr"): Uint8Array {
  const palette = new Uint8Array(Math.floor(table.length / stride) * 4);
  const red = order === "rgb" ? 0 : 2;
  for (let to = 0, from = 0; to < palette.length; to += 4, from += stride) {
    palette.set([table[from + red], table[from + 1], table[from + 2 - red], 255], to);
  }
  return palette;
}

/**
 * Lists the distinct values that `keyOf` gives the pixels, in order of first appearance, and numbers each pixel.
 * `keyOf` gets a pixel as 0xAABBGGRR, signed. Returns nothing if there are more than `most` values.
 */
export function listColors(
  rgba: Uint8Array,
  most: number,
  keyOf: (pixel: number) => number,
): { colors: number[]; numbers: Uint16Array } | undefined {
  const pixels = pixelsOf(rgba);
  const colors: number[] = [];
  const numbers = new Uint16Array(pixels.length);
  const slotKeys = new Int32Array(1 << HASH_BITS);
  const slotNumbers = new Int16Array(1 << HASH_BITS).fill(-1);
  for (let i = 0; i < numbers.length; i++) {
    const key = keyOf(pixels[i]);
    let slot = Math.imul(key, 0x9e3779b1) >>> (32 - HASH_BITS);
    while (slotNumbers[slot] >= 0 && slotKeys[slot] !== key) slot = (slot + 1) & ((1 << HASH_BITS) - 1);
    if (slotNumbers[slot] < 0) {
      if (colors.length === most) return undefined;
      slotKeys[slot] = key;
      slotNumbers[slot] = colors.push(key) - 1;
    }
    numbers[i] = slotNumbers[slot];
  }
  return { colors, numbers };
}
