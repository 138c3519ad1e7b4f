import type { Board } from "../../boards/board.ts";
import { viewOf } from "../../bytes/bytes.ts";
import { FormatError, RsrcError } from "../../errors.ts";
import type { IndexedPixels, SourceImage } from "../../images/image.ts";
import { MAX_PALETTE_ENTRIES } from "../../images/palette.ts";
import { type DecodedImg, decodeImg } from "./decode_img.ts";
import {
  hasTransparency,
  type ImgOptions,
  isTransparent,
  modelFor,
  opaqueBlack,
  readColor,
  toStoredColor,
} from "./format.ts";
import { buildPalette } from "./palette.ts";

/** Reads `bytes` back and throws `check_failed` unless the device would draw every pixel as `image` demands. */
export function checkImg(bytes: Uint8Array, image: SourceImage, options: ImgOptions): void {
  const { board } = options;
  const decoded = readBack(bytes, board);
  const { width, height } = image;
  if (decoded.width !== width || decoded.height !== height) throw failure(`its size is not ${width} x ${height}`);
  if (decoded.model !== modelFor(image, options)) throw failure(`its colour model is ${decoded.model}`);
  if (decoded.transparent !== hasTransparency(image, options)) throw failure("its transparency flag is wrong");

  let wrong: number;
  if (options.keepPalette && image.indexed && !image.greyscale) wrong = findWrongKept(decoded, image.indexed, board);
  else if (decoded.paletteEntries > 0) wrong = findWrongIndexed(decoded, image.rgba, board);
  else wrong = findWrongDirect(decoded, image.rgba, board);
  if (wrong >= 0) throw failure(`the pixel at ${wrong % width}, ${Math.floor(wrong / width)} differs from the source`);
}

function failure(cause: string): RsrcError {
  return new RsrcError("check_failed", `The .img file failed its read-back: ${cause}.`);
}

function readBack(bytes: Uint8Array, board: Board): DecodedImg {
  try {
    return decodeImg(bytes, board);
  } catch (error) {
    throw error instanceof FormatError ? failure(error.message) : error;
  }
}

function findWrongDirect(
  { model, transparent, pixels, pixelBytes }: DecodedImg,
  rgba: Uint8Array,
  board: Board,
): number {
  const source = viewOf(rgba);
  const black = transparent ? opaqueBlack(model, board) : 0;
  for (let i = 0, count = rgba.length / 4; i < count; i++) {
    const pixel = source.getInt32(i * 4, true);
    const wanted = transparent && isTransparent(pixel) ? 0 : toStoredColor(pixel, model, board) || black;
    if (readColor(pixels, i, pixelBytes) !== wanted) return i;
  }
  return -1;
}

function findWrongIndexed(decoded: DecodedImg, rgba: Uint8Array, board: Board): number {
  const { model, transparent, paletteEntries, palette, colorBytes, pixels } = decoded;
  const source = viewOf(rgba);
  const lost = transparent && paletteEntries === MAX_PALETTE_ENTRIES ? buildPalette(rgba, true)?.lostColor : undefined;
  for (let i = 0; i < pixels.length; i++) {
    const pixel = source.getInt32(i * 4, true);
    const isClear = transparent && (isTransparent(pixel) || (pixel & 0xffffff) === lost);
    if (isClear !== (transparent && pixels[i] === 0)) return i;
    if (!isClear && readColor(palette, pixels[i], colorBytes) !== toStoredColor(pixel, model, board)) return i;
  }
  return -1;
}

function findWrongKept(decoded: DecodedImg, { palette, indices }: IndexedPixels, board: Board): number {
  const { model, transparent, paletteEntries, colorBytes, pixels } = decoded;
  const source = viewOf(palette);
  if (paletteEntries !== palette.length / 4) throw failure(`its palette has ${paletteEntries} entries`);
  for (let entry = 0; entry < paletteEntries; entry++) {
    const wanted = toStoredColor(source.getInt32(entry * 4, true), model, board);
    if (readColor(decoded.palette, entry, colorBytes) !== wanted) throw failure(`palette entry ${entry} has changed`);
  }
  for (let i = 0; i < pixels.length; i++) {
    const isClear = transparent && isTransparent(source.getInt32(indices[i] * 4, true));
    if (isClear !== (transparent && pixels[i] === 0) || (!isClear && pixels[i] !== indices[i])) return i;
  }
  return -1;
}
