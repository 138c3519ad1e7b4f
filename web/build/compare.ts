/** Compares two pictures of one size as they look on black and on white, so that wrong transparency counts too. */
import type { Image } from "../../lib/images/image.ts";
import { measureQuality } from "../../lib/images/quality.ts";

export const DIFFERENCE_GAIN = 8;

export interface Likeness {
  psnr: number;
  blurredPsnr: number;
}

export function likeness(source: ImageData, shown: ImageData): Likeness {
  const results = flattened(source, shown).map(([a, b]) => measureQuality(a, b));
  const mean = (key: keyof Likeness): number =>
    -10 * Math.log10(results.reduce((sum, result) => sum + 10 ** (-result[key] / 10), 0) / results.length);
  return { psnr: mean("psnr"), blurredPsnr: mean("blurredPsnr") };
}

export function difference(source: ImageData, shown: ImageData): ImageData {
  const result = new ImageData(source.width, source.height);
  const { data } = result;
  for (const [a, b] of flattened(source, shown)) {
    for (let i = 0; i < data.length; i++) {
      data[i] = i % 4 === 3 ? 255 : Math.max(data[i], DIFFERENCE_GAIN * Math.abs(a.rgba[i] - b.rgba[i]));
    }
  }
  return result;
}

function flattened(a: ImageData, b: ImageData): [Image, Image][] {
  return (isOpaque(a) && isOpaque(b) ? [0] : [0, 255]).map((grey) => [onGrey(a, grey), onGrey(b, grey)]);
}

function isOpaque({ data }: ImageData): boolean {
  for (let i = 3; i < data.length; i += 4) if (data[i] !== 255) return false;
  return true;
}

function onGrey({ width, height, data }: ImageData, grey: number): Image {
  const rgba = new Uint8Array(data);
  for (let at = 0; at < data.length; at += 4) {
    const alpha = data[at + 3] / 255;
    if (alpha < 1) { for (let i = at; i < at + 3; i++) rgba[i] = Math.round(data[i] * alpha + grey * (1 - alpha)); }
  }
  return { width, height, rgba };
}
