/** Reads JPEG, WebP and TIFF, and draws SVG, through libvips. Importing this module loads the native add-on. */

import sharp, { type Metadata, type Sharp, type SharpOptions } from "sharp";
import { FormatError, messageOf, RsrcError } from "../errors.ts";
import type { Limits } from "../limits.ts";
import { checkPixelLimit, type Image, type SourceImage } from "./image.ts";

const NAMES = { jpeg: "JPEG", webp: "WebP", tiff: "TIFF", svg: "SVG" };

/** Warnings after which libjpeg and libtiff make up pixels. Others, such as an unknown tag, leave the picture whole. */
const LOST_PIXELS =
  /premature (end|EO[FL])|bad (Huffman|arithmetic)|instead of RST|progression|Line length mismatch|IO error/i;

/** What libvips puts before a cause. */
const PREAMBLE = /^(Input buffer has corrupt header|\w*(vips|load|webp|glib)\w*)(: |$)/i;

// The pool already runs a process a core, and no picture is read twice.
sharp.concurrency(1);
sharp.cache(false);

let lastRead: Promise<unknown> = Promise.resolve();

export function readWithSharp(
  bytes: Uint8Array,
  format: keyof typeof NAMES,
  limits: Limits,
  options: SharpOptions = {},
): Promise<SourceImage> {
  // One at a time: libvips has one message buffer, and its messages decide what is refused.
  const read = lastRead.then(() => readUnlessDamaged(bytes, limits, options)).catch((error) => {
    if (error instanceof RsrcError) throw error;
    throw new FormatError(`The ${NAMES[format]} file cannot be read: ${plainCause(messageOf(error))}`);
  });
  lastRead = read.then(() => {}, () => {});
  return read;
}

async function readUnlessDamaged(bytes: Uint8Array, limits: Limits, options: SharpOptions): Promise<SourceImage> {
  // `failOn: "warning"` would refuse harmless warnings, yet miss damage in a JPEG's last rows.
  const file = sharp(bytes, { failOn: "error", limitInputPixels: false, autoOrient: true, ...options });
  const metadata = await file.metadata();
  checkPixelLimit(metadata.width, metadata.height, limits);
  const warnings: string[] = [];
  file.on("warning", (warning) => warnings.push(warning));
  const image = await toRgba(file, metadata);
  const damage = warnings.find((warning) => LOST_PIXELS.test(warning));
  if (damage) throw new Error(damage);
  return { ...image, greyscale: metadata.space === "b-w" || metadata.space === "grey16" };
}

async function toRgba(file: Sharp, { space, depth, channels, hasProfile }: Metadata): Promise<Image> {
  if (space === "cmyk" && !hasProfile && channels === 4 && depth === "uchar") {
    return inksToRgba(await toFourChannels(file.pipelineColourspace("cmyk").toColourspace("cmyk")));
  }
  // Without this, sharp leaves 16-bit pictures in its wider working space.
  if (space === "rgb16" && hasProfile) file.pipelineColourspace("srgb");
  return toFourChannels(file.toColourspace("srgb").ensureAlpha());
}

async function toFourChannels(file: Sharp): Promise<Image> {
  const { data, info: { width, height, channels } } = await file.raw().toBuffer({ resolveWithObject: true });
  // A TIFF may have further channels, such as saved selections.
  const rgba = channels === 4
    ? new Uint8Array(data)
    : new Uint8Array(width * height * 4).map((_, at) => data[(at >> 2) * channels + (at & 3)]);
  return { width, height, rgba };
}

/** CMYK without a profile, as browsers and RsrcFileWriter read it. libvips would assume a press and dull the colours. */
function inksToRgba(image: Image): Image {
  const { rgba } = image;
  for (let at = 0; at < rgba.length; at += 4) {
    const paper = 255 - rgba[at + 3];
    for (let ink = at; ink < at + 3; ink++) rgba[ink] = Math.round((255 - rgba[ink]) * paper / 255);
    rgba[at + 3] = 255;
  }
  return image;
}

function plainCause(message: string): string {
  // The format was recognised, so libvips gave up on the header.
  if (/unsupported image format|unable to parse image/.test(message)) return "it is cut short or its header is damaged";
  if (/bad dimensions/.test(message)) return "its width or height is missing or 0";
  const causes = message.split("\n").map((line) => line.replace(PREAMBLE, "").replace(PREAMBLE, "").trim());
  return causes.find((cause) => LOST_PIXELS.test(cause)) ?? causes.find(Boolean) ?? "it is damaged";
}
