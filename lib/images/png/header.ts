import { viewOf } from "../../bytes/bytes.ts";
import { FormatError } from "../../errors.ts";
import type { Chunk } from "./chunks.ts";

export const COLOR_TYPE = { grey: 0, rgb: 2, indexed: 3, greyAlpha: 4, rgba: 6 } as const;

const COLOR_TYPES: Record<number, { channels: number; depths: number[] }> = {
  [COLOR_TYPE.grey]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [COLOR_TYPE.rgb]: { channels: 3, depths: [8, 16] },
  [COLOR_TYPE.indexed]: { channels: 1, depths: [1, 2, 4, 8] },
  [COLOR_TYPE.greyAlpha]: { channels: 2, depths: [8, 16] },
  [COLOR_TYPE.rgba]: { channels: 4, depths: [8, 16] },
};

const HEADER_BYTES = 13;

export interface PngHeader {
  width: number;
  height: number;
  /** Bits a sample. */
  depth: number;
  colorType: number;
  interlaced: boolean;
}

export function channelsOf(header: PngHeader): number {
  return COLOR_TYPES[header.colorType].channels;
}

/** Bytes of `pixels` pixels, rounded up. */
export function bytesOf(header: PngHeader, pixels: number): number {
  return Math.ceil(pixels * channelsOf(header) * header.depth / 8);
}

export function readHeader(first: Chunk | undefined): PngHeader {
  if (first?.type === "CgBI") {
    throw new FormatError("The PNG file is in Xcode's private variant (CgBI). Use the file that Xcode was given.");
  }
  if (first?.type !== "IHDR" || first.data.length !== HEADER_BYTES) {
    throw new FormatError("The PNG file does not start with an IHDR chunk", 8);
  }
  const [width, height] = [viewOf(first.data).getUint32(0), viewOf(first.data).getUint32(4)];
  const [depth, colorType, compression, filter, interlace] = first.data.subarray(8);
  if (width === 0 || height === 0) throw new FormatError(`The PNG file has a size of ${width} x ${height}`, 16);
  if (!COLOR_TYPES[colorType]?.depths.includes(depth)) {
    throw new FormatError(`The PNG file has colour type ${colorType} at ${depth} bits, which does not exist`, 24);
  }
  if (compression !== 0 || filter !== 0 || interlace > 1) {
    throw new FormatError("The PNG file names an unknown compression, filter or interlace method", 26);
  }
  return { width, height, depth, colorType, interlaced: interlace === 1 };
}

export function writeHeader({ width, height, depth, colorType, interlaced }: PngHeader): Chunk {
  const data = new Uint8Array(HEADER_BYTES);
  viewOf(data).setUint32(0, width);
  viewOf(data).setUint32(4, height);
  data.set([depth, colorType, 0, 0, Number(interlaced)], 8);
  return { type: "IHDR", data };
}
