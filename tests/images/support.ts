import assert from "node:assert/strict";
import sharp from "sharp";
import { decodeImage } from "../../lib/images/decode_image.ts";
import { DEFAULT_LIMITS } from "../../lib/limits.ts";

export const decode = (bytes, options = {}) => decodeImage(bytes, { limits: DEFAULT_LIMITS, ...options });

/** libpng's reading of a PNG, as a truth that owes nothing to our reader. */
export async function readWithLibpng(bytes) {
  const { data, info } = await sharp(bytes, { ignoreIcc: true }).toColourspace("srgb").ensureAlpha().raw()
    .toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, rgba: new Uint8Array(data) };
}

/** Compares sizes and pixels, ignoring the colour of fully transparent ones. */
export function assertSamePicture(actual, expected, { maxError = 255, maxMeanError = 255 } = { maxError: 0 }) {
  assert.deepEqual([actual.width, actual.height], [expected.width, expected.height]);
  assert.equal(actual.rgba.length, expected.rgba.length);
  let worst = 0, total = 0;
  for (let at = 0; at < expected.rgba.length; at++) {
    if (at % 4 !== 3 && expected.rgba[at | 3] === 0) continue;
    const error = Math.abs(actual.rgba[at] - expected.rgba[at]);
    worst = Math.max(worst, error);
    total += error;
  }
  assert.ok(worst <= maxError, `a sample is off by ${worst}`);
  assert.ok(total / expected.rgba.length <= maxMeanError, `the mean error is ${total / expected.rgba.length}`);
}
