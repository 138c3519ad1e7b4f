import { RsrcError } from "../errors.ts";
import { type Limits, overLimit } from "../limits.ts";

/** A picture as R, G, B, A bytes, row by row, with straight alpha. */
export interface Image {
  width: number;
  height: number;
  rgba: Uint8Array;
}

/** A decoded source file. */
export interface SourceImage extends Image {
  /** Saved as greyscale, which is not the same as holding only greys. */
  greyscale: boolean;
  /** The file's own palette, if it has one and the caller asked for it. */
  indexed?: IndexedPixels;
}

export interface IndexedPixels {
  /** R, G, B, A per entry, in the file's order and with its unused entries. */
  palette: Uint8Array;
  /** One entry number per pixel. */
  indices: Uint8Array;
}

const MAX_U16_SIDE_PIXELS = 0xffff;

/** Call with a header's numbers, before allocating the pixels. */
export function checkPixelLimit(width: number, height: number, limits: Limits): void {
  if (width * height > limits.pixels) throw overLimit("pixels", limits, `A picture of ${width} x ${height}`);
}

/** Every target format stores its sides as u16. */
export function checkU16Size({ width, height }: Pick<Image, "width" | "height">, format: string): void {
  if (width <= MAX_U16_SIDE_PIXELS && height <= MAX_U16_SIDE_PIXELS) return;
  throw new RsrcError(
    "limit_exceeded",
    `A picture of ${width} x ${height} exceeds the ${format} format's limit of ${MAX_U16_SIDE_PIXELS} pixels a side.`,
  );
}

export function isOpaque({ rgba }: Image): boolean {
  for (let at = 3; at < rgba.length; at += 4) if (rgba[at] < 255) return false;
  return true;
}
