/** Reads JPEG, WebP and TIFF, and draws SVG, through libvips. Importing this module loads the native add-on. */

import sharp, { type Sharp, type SharpOptions } from "sharp";
import { FormatError, messageOf, RsrcError } from "../errors.ts";
import type { Limits } from "../limits.ts";
import { checkPixelLimit, type SourceImage } from "./image.ts";

const NAMES = { jpeg: "JPEG", webp: "WebP", tiff: "TIFF", svg: "SVG" };

// The pool already runs a process a core, and no picture is read twice.
sharp.concurrency(1);
sharp.cache(false);

export async function readWithSharp(
  bytes: Uint8Array,
  format: keyof typeof NAMES,
  limits: Limits,
  options: SharpOptions = {},
): Promise<SourceImage> {
  try {
    const file = sharp(bytes, { failOn: "error", limitInputPixels: false, autoOrient: true, ...options });
    const { width, height, space } = await file.metadata();
    checkPixelLimit(width, height, limits);
    return { ...await toRgba(file), greyscale: space === "b-w" || space === "grey16" };
  } catch (error) {
    if (error instanceof RsrcError) throw error;
    throw new FormatError(`The ${NAMES[format]} file is damaged: ${messageOf(error)}`);
  }
}

async function toRgba(file: Sharp): Promise<Omit<SourceImage, "greyscale">> {
  const { data, info } = await file.toColourspace("srgb").ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, rgba: new Uint8Array(data) };
}
