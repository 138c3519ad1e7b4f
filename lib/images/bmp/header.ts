import type { ByteReader } from "../../bytes/byte_reader.ts";
import { FormatError } from "../../errors.ts";
import { opaquePalette } from "../palette.ts";

const FILE_HEADER_BYTES = 14;
const OS2_V1_BYTES = 12, WINDOWS_V3_BYTES = 40, WITH_ALPHA_MASK_BYTES = 56, OS2_V2_BYTES = 64;
const PLAIN = 0, RLE8 = 1, RLE4 = 2, BIT_FIELDS = 3, ALPHA_BIT_FIELDS = 6;

const DEPTHS_OF_COMPRESSION: Record<number, number[]> = {
  [PLAIN]: [1, 2, 4, 8, 16, 24, 32],
  [RLE8]: [8],
  [RLE4]: [4],
  [BIT_FIELDS]: [16, 32],
  [ALPHA_BIT_FIELDS]: [16, 32],
};

export interface BmpHeader {
  width: number;
  height: number;
  topDown: boolean;
  /** Bits a pixel. */
  depth: number;
  runLength: boolean;
  /** Of red, green, blue and alpha, if the file gives them. */
  masks?: number[];
  /** R, G, B, A entries; empty above 8 bits a pixel. */
  palette: Uint8Array;
}

/** Reads the Windows and OS/2 headers and the palette, and leaves `reader` at the pixels. */
export function readBmpHeader(reader: ByteReader): BmpHeader {
  reader.offset = 10;
  const [pixelsAt, size] = [reader.u32(), reader.u32()];
  const [width, signedHeight] = size === OS2_V1_BYTES ? [reader.u16(), reader.u16()] : [reader.i32(), reader.i32()];
  const [_planes, depth] = [reader.u16(), reader.u16()];
  const [compression = PLAIN, , , , colorsUsed = 0] = size < WINDOWS_V3_BYTES ? [] : readWords(reader, 6);
  if (width <= 0 || signedHeight === 0) {
    throw new FormatError(`The BMP file has a size of ${width} x ${signedHeight}`, 18);
  }
  if (!DEPTHS_OF_COMPRESSION[compression]?.includes(depth) || (size === OS2_V2_BYTES && compression > RLE4)) {
    throw new FormatError(`The BMP file has compression ${compression} at ${depth} bits, which is not supported`, 28);
  }

  const hasAlphaMask = compression === ALPHA_BIT_FIELDS || size >= WITH_ALPHA_MASK_BYTES;
  const masks = compression >= BIT_FIELDS ? readWords(reader, hasAlphaMask ? 4 : 3) : undefined;
  reader.offset = Math.max(reader.offset, FILE_HEADER_BYTES + size);
  if (pixelsAt < reader.offset) throw new FormatError("The BMP file's pixels start inside its header", 10);

  const entryBytes = size === OS2_V1_BYTES ? 3 : 4;
  const room = Math.floor((pixelsAt - reader.offset) / entryBytes);
  const entries = depth > 8 ? 0 : Math.min(colorsUsed || Infinity, 1 << depth, room);
  const palette = opaquePalette(reader.bytes(entries * entryBytes), entryBytes, "bgr");
  reader.offset = pixelsAt;
  const runLength = compression === RLE8 || compression === RLE4;
  return { width, height: Math.abs(signedHeight), topDown: signedHeight < 0, depth, runLength, masks, palette };
}

function readWords(reader: ByteReader, count: number): number[] {
  return Array.from({ length: count }, () => reader.u32());
}
