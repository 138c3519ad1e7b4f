/** Reads a TIFF's first page. libvips hides a palette, so that is read here. */

import { hasMagic, viewOf } from "../bytes/bytes.ts";
import { FormatError } from "../errors.ts";
import type { Limits } from "../limits.ts";
import type { SourceImage } from "./image.ts";
import { MAX_PALETTE_ENTRIES } from "./palette.ts";
import { readWithSharp } from "./read_with_sharp.ts";
import { readTiffTag } from "./tiff_tags.ts";

const PHOTOMETRIC_TAG = 262, COLOR_MAP_TAG = 320, COMPRESSION_TAG = 259, SUBSAMPLING_TAG = 530;
const GREY = 1, INDEXED = 3, YCBCR = 6;
const JPEG_COMPRESSIONS = [6, 7];

export async function readTiff(bytes: Uint8Array, limits: Limits, keepPalette: boolean): Promise<SourceImage> {
  const image = await readWithSharp(bytes, "tiff", limits);
  const photometric = readTiffTag(bytes, PHOTOMETRIC_TAG);
  if (photometric?.values[0] === YCBCR && passesForRgb(bytes)) {
    throw new FormatError("The TIFF file cannot be read: it is YCbCr without JPEG compression. Save it as RGB.");
  }
  if (photometric?.values[0] !== INDEXED) return image;
  // libvips calls a palette of greys greyscale.
  image.greyscale = false;
  const palette = toPalette(readTiffTag(bytes, COLOR_MAP_TAG)?.values ?? []);
  if (!keepPalette || !palette || image.rgba.some((value, at) => at % 4 === 3 && value < 255)) return image;

  // Relabelled as greyscale, the file yields its entry numbers, stretched to 0..255.
  const relabelled = new Uint8Array(bytes);
  viewOf(relabelled).setUint16(photometric.offset, GREY, hasMagic(bytes, "II"));
  const { rgba } = await readWithSharp(relabelled, "tiff", limits, { ignoreIcc: true });
  const stretch = 255 / (palette.length / 4 - 1);
  const indices = new Uint8Array(rgba.length / 4).map((_, i) => rgba[i * 4] / stretch);
  return { ...image, indexed: { palette, indices } };
}

/** libvips converts YCbCr only if it is subsampled or JPEG data, and otherwise returns the samples as they are. */
function passesForRgb(bytes: Uint8Array): boolean {
  const [compression = 1] = readTiffTag(bytes, COMPRESSION_TAG)?.values ?? [];
  const subsampling = readTiffTag(bytes, SUBSAMPLING_TAG)?.values ?? [2, 2];
  return !JPEG_COMPRESSIONS.includes(compression) && subsampling.every((factor) => factor === 1);
}

/** The map holds all reds, then all greens, then all blues, in 16 bits; some old writers fill only the low 8. */
function toPalette(map: number[]): Uint8Array | undefined {
  const entries = map.length / 3;
  if (![2, 4, 16, MAX_PALETTE_ENTRIES].includes(entries)) return undefined;
  const shift = map.some((value) => value > 255) ? 8 : 0;
  return new Uint8Array(entries * 4).map((_, at) => at % 4 === 3 ? 255 : map[at % 4 * entries + (at >> 2)] >> shift);
}
