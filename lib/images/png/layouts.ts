/** The ways in which a PNG can hold a picture without loss. */

import type { Image } from "../image.ts";
import { listColors, MAX_PALETTE_ENTRIES } from "../palette.ts";
import type { Chunk } from "./chunks.ts";
import { bytesOf, channelsOf, COLOR_TYPE, type PngHeader } from "./header.ts";

export interface Layout {
  header: PngHeader;
  /** What goes between IHDR and IDAT. */
  chunks: Chunk[];
  /** Unfiltered rows, without filter bytes. */
  samples: Uint8Array;
}

/** Stores only the channels that the picture uses. */
export function directLayout({ width, height, rgba }: Image): Layout {
  let isGrey = true, isOpaque = true;
  for (let at = 0; at < rgba.length && (isGrey || isOpaque); at += 4) {
    isGrey &&= rgba[at] === rgba[at + 1] && rgba[at] === rgba[at + 2];
    isOpaque &&= rgba[at + 3] === 255;
  }
  const [opaqueType, alphaType] = isGrey ? [COLOR_TYPE.grey, COLOR_TYPE.greyAlpha] : [COLOR_TYPE.rgb, COLOR_TYPE.rgba];
  const header = { width, height, depth: 8, colorType: isOpaque ? opaqueType : alphaType, interlaced: false };
  const samples = new Uint8Array(width * height * channelsOf(header));
  for (let from = 0, to = 0; from < rgba.length; from += 4) {
    samples[to++] = rgba[from];
    if (!isGrey) {
      samples[to++] = rgba[from + 1];
      samples[to++] = rgba[from + 2];
    }
    if (!isOpaque) samples[to++] = rgba[from + 3];
  }
  return { header, chunks: [], samples };
}

/** Nothing if the picture has too many colours. */
export function indexedLayout({ width, height, rgba }: Image): Layout | undefined {
  const listed = listColors(rgba, MAX_PALETTE_ENTRIES, (pixel) => pixel);
  if (!listed) return undefined;
  // Translucent entries first keep tRNS short, and an order by brightness gives the filters something to predict.
  const sorted = listed.colors.toSorted((a, b) => (a >>> 24) - (b >>> 24) || brightness(a) - brightness(b));
  const entryOf = listed.colors.map((color) => sorted.indexOf(color));
  const depth = [1, 2, 4].find((bits) => sorted.length <= 1 << bits) ?? 8;
  const header = { width, height, depth, colorType: COLOR_TYPE.indexed, interlaced: false };

  const rowBytes = bytesOf(header, width);
  const samples = new Uint8Array(rowBytes * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0, bit = 0; x < width; x++, bit += depth) {
      samples[y * rowBytes + (bit >>> 3)] |= entryOf[listed.numbers[y * width + x]] << (8 - depth - (bit & 7));
    }
  }
  const chunks = [
    { type: "PLTE", data: Uint8Array.from(sorted.flatMap((color) => [color, color >> 8, color >> 16])) },
    { type: "tRNS", data: Uint8Array.from(sorted.map((color) => color >>> 24).filter((alpha) => alpha < 255)) },
  ];
  return { header, chunks: chunks.filter(({ data }) => data.length > 0), samples };
}

function brightness(color: number): number {
  return 3 * (color & 255) + 6 * ((color >> 8) & 255) + ((color >> 16) & 255);
}
