/** The header's constants, and how each colour model stores a colour. A source pixel is 0xAABBGGRR, signed. */

import { type Board, colorBytes, maskOf, toBoardColor } from "../../boards/board.ts";
import type { SourceImage } from "../../images/image.ts";

export const IMG_MAGIC = 0xd7e3bc09;

/** In the order of their numbers in the flags. */
export const IMG_MODELS = ["grey", "rgb", "board"] as const;
export const MODEL_MASK = 3, HAS_PALETTE = 4, HAS_TRANSPARENCY = 8;

/** The device's decoder keeps the size of a row in a u16. */
export const MAX_ROW_BYTES = 0xffff;

export type ImgModel = (typeof IMG_MODELS)[number];

export interface ImgOptions {
  board: Board;
  /** Store the board's colours instead of RGB888. */
  hwcolor: boolean;
  /** Ignore alpha. */
  noalpha: boolean;
  /** Keep the order and the unused entries of `image.indexed`. */
  keepPalette?: boolean;
}

export function modelFor(image: SourceImage, { hwcolor }: ImgOptions): ImgModel {
  return image.greyscale ? "grey" : hwcolor ? "board" : "rgb";
}

export function bytesPerColor(model: ImgModel, board: Board): number {
  return model === "grey" ? 1 : model === "rgb" ? 3 : colorBytes(board);
}

/** Alpha below 128 is a clear sign bit. */
export function isTransparent(pixel: number): boolean {
  return pixel >= 0;
}

export function hasTransparency({ rgba }: SourceImage, { noalpha }: ImgOptions): boolean {
  for (let at = 3; !noalpha && at < rgba.length; at += 4) {
    if (rgba[at] < 128) return true;
  }
  return false;
}

/** The number whose little-endian bytes the file holds for a pixel's colour. */
export function toStoredColor(pixel: number, model: ImgModel, board: Board): number {
  if (model === "board") return toBoardColor(board, pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255);
  return pixel & (model === "rgb" ? 0xffffff : 0xff);
}

/** What stands for opaque black where 0 means transparent: unused bits if there are any, else the faintest colour. */
export function opaqueBlack(model: ImgModel, board: Board): number {
  if (model !== "board") return model === "grey" ? 1 : 0x010000;
  const { red, green, blue, intensity } = board;
  const used = maskOf(red) | maskOf(green) | maskOf(blue) | maskOf(intensity);
  const unused = ~used & ((1 << (8 * colorBytes(board))) - 1);
  if (unused !== 0) return unused;
  const faintest = intensity.bits > 0 ? intensity : [blue, red].find(({ bits }) => bits === green.bits) ?? green;
  return 1 << faintest.shift;
}

export function readColor(data: Uint8Array, index: number, size: number): number {
  const at = index * size;
  return data[at] | (size > 1 ? data[at + 1] << 8 : 0) | (size > 2 ? data[at + 2] << 16 : 0);
}

export function writeColor(data: Uint8Array, index: number, size: number, color: number): void {
  const at = index * size;
  data[at] = color;
  if (size > 1) data[at + 1] = color >> 8;
  if (size > 2) data[at + 2] = color >> 16;
}
