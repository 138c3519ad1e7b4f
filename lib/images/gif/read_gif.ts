/** Reads a GIF's first frame onto its full canvas. Later frames are not looked at. */

import { ByteReader } from "../../bytes/byte_reader.ts";
import { concatBytes } from "../../bytes/bytes.ts";
import { FormatError } from "../../errors.ts";
import type { Limits } from "../../limits.ts";
import { checkPixelLimit, type SourceImage } from "../image.ts";
import { fromIndexed, MAX_PALETTE_ENTRIES, opaquePalette } from "../palette.ts";
import { unpackLzw } from "./lzw.ts";

const SUBJECT = "The GIF file";
const EXTENSION = 0x21, FRAME = 0x2c, TRAILER = 0x3b, GRAPHIC_CONTROL = 0xf9;
const HAS_PALETTE = 0x80, INTERLACED = 0x40, HAS_TRANSPARENCY = 0x01;
const INTERLACE_PASSES = [[0, 8], [4, 8], [2, 4], [1, 2]];

interface Frame {
  left: number;
  top: number;
  width: number;
  height: number;
  flags: number;
}

export function readGif(bytes: Uint8Array, limits: Limits): SourceImage {
  const reader = new ByteReader(bytes, SUBJECT);
  reader.offset = "GIF89a".length;
  const [screenWidth, screenHeight, screenFlags] = [reader.u16(), reader.u16(), reader.u8()];
  reader.bytes(2); // Background colour and aspect ratio, which browsers ignore.
  const globalPalette = readPalette(reader, screenFlags);
  const transparent = skipToFrame(reader);
  const frame = {
    left: reader.u16(),
    top: reader.u16(),
    width: reader.u16(),
    height: reader.u16(),
    flags: reader.u8(),
  };
  if (frame.width * frame.height === 0) throw new FormatError(`${SUBJECT}'s first frame has no pixels`, reader.offset);

  // Like browsers, grow a canvas that is too small for its first frame.
  const width = Math.max(screenWidth, frame.left + frame.width);
  const height = Math.max(screenHeight, frame.top + frame.height);
  checkPixelLimit(width, height, limits);

  const opaque = readPalette(reader, frame.flags) ?? globalPalette;
  if (!opaque) throw new FormatError(`${SUBJECT} has no palette`, reader.offset);
  const pixelBits = reader.u8();
  const pixels = unpackLzw(readBlocks(reader), pixelBits, frame.width * frame.height);
  const fillsCanvas = pixels.length === width * height;
  const clear = transparent ?? (fillsCanvas ? undefined : unusedEntry(pixels));
  const palette = clear === undefined ? opaque : withTransparentEntry(opaque, clear);
  const { rgba } = fromIndexed(frame.width, frame.height, { palette, indices: pixels }, SUBJECT);
  // RsrcFileWriter sees transparent pixels as black, which shows under `noalpha`.
  for (let at = 0; at < rgba.length; at += 4) {
    if (rgba[at + 3] === 0) rgba[at] = rgba[at + 1] = rgba[at + 2] = 0;
  }

  const image = { width, height, rgba: draw(frame, rgba, new Uint8Array(width * height * 4), width), greyscale: false };
  // With all 256 entries in use, none is left for the canvas around the frame.
  if (clear === undefined && !fillsCanvas) return image;
  const indices = draw(frame, pixels, new Uint8Array(width * height).fill(clear ?? 0), width);
  return { ...image, indexed: { palette, indices } };
}

function readPalette(reader: ByteReader, flags: number): Uint8Array | undefined {
  return flags & HAS_PALETTE ? opaquePalette(reader.bytes(3 * (2 << (flags & 7))), 3, "rgb") : undefined;
}

function readBlocks(reader: ByteReader): Uint8Array {
  const blocks: Uint8Array[] = [];
  for (let size = reader.u8(); size > 0; size = reader.u8()) blocks.push(reader.bytes(size));
  return concatBytes(blocks);
}

/** Passes the extensions before the first frame, and returns the entry that they make transparent. */
function skipToFrame(reader: ByteReader): number | undefined {
  let transparent: number | undefined;
  for (let kind = reader.u8(); kind !== FRAME; kind = reader.u8()) {
    if (kind === 0) continue; // Some writers end a block twice.
    if (kind !== EXTENSION) {
      const cause = kind === TRAILER ? "holds no picture" : `is damaged: a block has the unknown type ${kind}`;
      throw new FormatError(`${SUBJECT} ${cause}`, reader.offset - 1);
    }
    const [label, data] = [reader.u8(), readBlocks(reader)];
    if (label === GRAPHIC_CONTROL) transparent = data[0] & HAS_TRANSPARENCY ? data[3] : undefined;
  }
  return transparent;
}

/** Puts the frame's rows, of colours or of entry numbers, in their places on `canvas`. */
function draw(frame: Frame, rows: Uint8Array, canvas: Uint8Array, canvasWidth: number): Uint8Array {
  const rowBytes = rows.length / frame.height;
  const pixelBytes = rowBytes / frame.width;
  let from = 0;
  for (const [first, step] of frame.flags & INTERLACED ? INTERLACE_PASSES : [[0, 1]]) {
    for (let y = first; y < frame.height; y += step, from += rowBytes) {
      canvas.set(rows.subarray(from, from + rowBytes), ((frame.top + y) * canvasWidth + frame.left) * pixelBytes);
    }
  }
  return canvas;
}

function unusedEntry(pixels: Uint8Array): number | undefined {
  const used = new Uint8Array(MAX_PALETTE_ENTRIES);
  for (const entry of pixels) used[entry] = 1;
  return used.includes(0) ? used.indexOf(0) : undefined;
}

/** Some writers put the transparent entry past the palette's end. */
function withTransparentEntry(opaque: Uint8Array, entry: number): Uint8Array {
  const palette = new Uint8Array(Math.max(opaque.length, (entry + 1) * 4));
  palette.set(opaque);
  palette[entry * 4 + 3] = 0;
  return palette;
}
