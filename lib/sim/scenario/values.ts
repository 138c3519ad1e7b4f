/** The kinds of value that the parts of a scenario share. */
import { z } from "zod";

const DAY_MS = 24 * 60 * 60 * 1000;

export const MAX_QUEUE_CAPACITY = 65535;
export const MAX_REFRESH_INTERVAL = 60;

export const name = z.string().min(1).max(256);
export const assetName = z.string().min(1).max(4096);
/** A 32-bit `size_t`. */
export const byteCount = z.int().min(0).max(0xffff_ffff);
export const count = z.int().min(1).max(1e12);
export const milliseconds = z.number().min(0).max(DAY_MS);
export const timeout = z.number().max(DAY_MS);
export const period = z.number().min(0.001).max(DAY_MS);
export const pixels = z.int().min(1).max(65535);
export const bitsPerPixel = z.literal([1, 2, 4, 8, 16, 24, 32]);
export const allocationType = z.int().min(0).max(255);

/** Each row starts on a byte. */
export function pictureBytes(picture: { width: number; height: number; bitsPerPixel: number }): number {
  return Math.ceil(picture.width * picture.bitsPerPixel / 8) * picture.height;
}

/** A heap size in a query or on the command line. */
export const heapSizeText = z.string().regex(/^(0[xX][\da-fA-F]{1,8}|\d{1,10})$/, "Write a whole number of bytes.")
  .transform(Number);
