/** Reads indexed, true-colour and grey TGA files, plain or run-length coded, whose header `sniff.ts` has accepted. */

import { ByteReader } from "../bytes/byte_reader.ts";
import { FormatError } from "../errors.ts";
import type { Limits } from "../limits.ts";
import { checkPixelLimit, type IndexedPixels, type SourceImage } from "./image.ts";
import { upright } from "./orientation.ts";
import { fromIndexed, MAX_PALETTE_ENTRIES } from "./palette.ts";
import { makeOpaqueIfBlank } from "./samples.ts";

const INDEXED = 1, GREY = 3, RUN_LENGTH = 8;
const ALPHA_BITS = 0x0f;
/** The EXIF orientation of each origin: bottom left, bottom right, top left, top right. */
const ORIENTATIONS = [4, 3, 1, 2];

export function readTga(bytes: Uint8Array, limits: Limits): SourceImage {
  const reader = new ByteReader(bytes, "The TGA file");
  const [idBytes, hasMap, type] = reader.bytes(3);
  const [firstEntry, entries, entryBytes] = [reader.u16(), reader.u16(), Math.ceil(reader.u8() / 8)];
  reader.bytes(4); // Position on the screen.
  const [width, height, pixelBytes, flags] = [reader.u16(), reader.u16(), Math.ceil(reader.u8() / 8), reader.u8()];
  checkPixelLimit(width, height, limits);
  reader.bytes(idBytes);
  const map = reader.bytes(hasMap ? entries * entryBytes : 0);
  const count = width * height;
  const pixels = type & RUN_LENGTH ? unpackRuns(reader, count, pixelBytes) : reader.bytes(count * pixelBytes);

  const kind = type & ~RUN_LENGTH;
  const greyscale = kind === GREY;
  const colors = kind === INDEXED ? toRgba(map, entryBytes, false) : toRgba(pixels, pixelBytes, greyscale);
  if ((flags & ALPHA_BITS) === 0) makeOpaqueIfBlank(colors);
  const image = kind === INDEXED
    ? fromIndexed(width, height, toIndexed(colors, firstEntry, pixels, pixelBytes), reader.subject)
    : { width, height, rgba: colors, greyscale };
  return upright(image, ORIENTATIONS[flags >> 4]);
}

function unpackRuns(reader: ByteReader, count: number, pixelBytes: number): Uint8Array {
  const pixels = new Uint8Array(count * pixelBytes);
  for (let at = 0; at < pixels.length;) {
    const packet = reader.u8();
    const size = ((packet & 0x7f) + 1) * pixelBytes;
    if (at + size > pixels.length) {
      throw new FormatError("The TGA file has a run past the end of the picture", reader.offset - 1);
    }
    const stored = packet & 0x80 ? pixelBytes : size;
    pixels.set(reader.bytes(stored), at);
    for (let i = at + stored; i < at + size; i++) pixels[i] = pixels[i - pixelBytes];
    at += size;
  }
  return pixels;
}

function toRgba(data: Uint8Array, size: number, greyscale: boolean): Uint8Array {
  const rgba = new Uint8Array(data.length / size * 4);
  const hasAlpha = size === (greyscale ? 2 : 4);
  for (let from = 0, to = 0; from < data.length; from += size, to += 4) {
    for (let channel = 0; channel < 3; channel++) {
      if (greyscale) rgba[to + channel] = data[from];
      else if (size > 2) rgba[to + channel] = data[from + 2 - channel];
      // Writers disagree on what the 16th bit means, so it is ignored, as in RsrcFileWriter.
      else rgba[to + channel] = (((data[from] | (data[from + 1] << 8)) >> (10 - 5 * channel)) & 31) * 255 / 31;
    }
    rgba[to + 3] = hasAlpha ? data[from + size - 1] : 255;
  }
  return rgba;
}

/** A colour map may start above entry 0. Black entries before it keep the file's numbering. */
function toIndexed(colors: Uint8Array, firstEntry: number, pixels: Uint8Array, pixelBytes: number): IndexedPixels {
  if (pixelBytes > 1) throw new FormatError("The TGA file has 16-bit colour numbers, which are not supported", 16);
  const palette = new Uint8Array(firstEntry * 4 + colors.length).map((_, at) => at % 4 === 3 ? 255 : 0);
  palette.set(colors, firstEntry * 4);
  return { palette: palette.subarray(0, MAX_PALETTE_ENTRIES * 4), indices: Uint8Array.from(pixels) };
}
