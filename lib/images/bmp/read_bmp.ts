/** Reads Windows and OS/2 bitmaps of 1 to 32 bits. Not those that wrap a JPEG or PNG, nor OS/2's own compressions. */

import { ByteReader } from "../../bytes/byte_reader.ts";
import { alignUp } from "../../bytes/bytes.ts";
import { FormatError } from "../../errors.ts";
import type { Limits } from "../../limits.ts";
import { checkPixelLimit, type SourceImage } from "../image.ts";
import { fromIndexed } from "../palette.ts";
import { makeOpaqueIfBlank, packedSample } from "../samples.ts";
import { type BmpHeader, readBmpHeader } from "./header.ts";
import { unpackRuns } from "./run_length.ts";

const DEFAULT_MASKS: Record<number, number[]> = {
  16: [0x7c00, 0x03e0, 0x001f],
  24: [0xff0000, 0xff00, 0xff],
  32: [0xff0000, 0xff00, 0xff, 0xff000000],
};

interface Rows {
  data: Uint8Array;
  /** Where a row starts in `data`, counting rows from the top. */
  startOf(y: number): number;
}

export function readBmp(bytes: Uint8Array, limits: Limits): SourceImage {
  const reader = new ByteReader(bytes, "The BMP file");
  const header = readBmpHeader(reader);
  const { width, height, depth, palette } = header;
  checkPixelLimit(width, height, limits);
  if (depth > 8) return { width, height, rgba: readColors(readRows(reader, header), header), greyscale: false };
  const indices = header.runLength ? unpackRuns(reader, header) : readIndices(readRows(reader, header), header);
  return fromIndexed(width, height, { palette, indices }, reader.subject);
}

function readRows(reader: ByteReader, { width, height, depth, topDown }: BmpHeader): Rows {
  const rowBytes = Math.ceil(width * depth / 8);
  const stride = alignUp(rowBytes, 4);
  // The last row's padding may be missing.
  const data = reader.bytes(stride * (height - 1) + rowBytes);
  return { data, startOf: (y) => (topDown ? y : height - 1 - y) * stride };
}

function readIndices({ data, startOf }: Rows, { width, height, depth }: BmpHeader): Uint8Array {
  const indices = new Uint8Array(width * height);
  for (let y = 0; y < height; y++) {
    const start = startOf(y);
    for (let x = 0; x < width; x++) indices[y * width + x] = packedSample(data, start, x, depth);
  }
  return indices;
}

function readColors({ data, startOf }: Rows, { width, height, depth, masks }: BmpHeader): Uint8Array {
  const [redMask, greenMask, blueMask, alphaMask = 0] = masks ?? DEFAULT_MASKS[depth];
  if ((redMask | greenMask | blueMask) === 0) throw new FormatError("The BMP file's colour masks are empty", 54);
  const [red, green, blue, alpha] = [redMask, greenMask, blueMask, alphaMask].map(channelReader);
  const pixelBytes = depth / 8;
  const rgba = new Uint8Array(width * height * 4);
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = startOf(y); x < width; x++) {
      let pixel = 0;
      for (let byte = 0; byte < pixelBytes; byte++) pixel |= data[from++] << (8 * byte);
      rgba[to++] = red(pixel);
      rgba[to++] = green(pixel);
      rgba[to++] = blue(pixel);
      rgba[to++] = alphaMask ? alpha(pixel) : 255;
    }
  }
  if (!masks) makeOpaqueIfBlank(rgba);
  return rgba;
}

/** Widens a field by repeating its bits, as RsrcFileWriter does, or keeps its top 8. */
function channelReader(mask: number): (pixel: number) => number {
  if (mask === 0) return () => 0;
  const top = 32 - Math.clz32(mask);
  const bits = Math.min(8, top - (31 - Math.clz32(mask & -mask)));
  const widened = Uint8Array.from({ length: 1 << bits }, (_, value) => {
    let byte = value << (8 - bits);
    for (let filled = bits; filled < 8; filled *= 2) byte |= byte >> filled;
    return byte;
  });
  return (pixel) => widened[(pixel & mask) >>> (top - bits)];
}
