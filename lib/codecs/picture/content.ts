/** What the choice of a pixel format needs to know about a picture's frames. */
import type { Image } from "../../images/image.ts";

/** Drawing programs blend in premultiplied colour and divide again, which moves a translucent pixel by up to this. */
const BLENDING_ERROR_LEVELS = 1.5;

export function isOpaque(frames: readonly Image[]): boolean {
  return frames.every(({ rgba }) => {
    for (let i = 3; i < rgba.length; i += 4) if (rgba[i] < 255) return false;
    return true;
  });
}

/** The colour, as 0xRRGGBB, that all visible pixels have, if there is one. */
export function singleColor(frames: readonly Image[]): number | undefined {
  const color = mostOpaquePixel(frames);
  for (const { rgba } of frames) {
    for (let i = 0; i < rgba.length; i += 4) {
      const alpha = rgba[i + 3];
      const difference = Math.max(
        Math.abs(rgba[i] - color[0]),
        Math.abs(rgba[i + 1] - color[1]),
        Math.abs(rgba[i + 2] - color[2]),
      );
      if (difference * alpha > (alpha === 255 ? 0 : BLENDING_ERROR_LEVELS * 255)) return undefined;
    }
  }
  return color[0] << 16 | color[1] << 8 | color[2];
}

function mostOpaquePixel(frames: readonly Image[]): Uint8Array {
  let best: Uint8Array = new Uint8Array(4);
  for (const { rgba } of frames) {
    for (let i = 0; i < rgba.length && best[3] < 255; i += 4) if (rgba[i + 3] > best[3]) best = rgba.subarray(i, i + 4);
  }
  return best;
}
