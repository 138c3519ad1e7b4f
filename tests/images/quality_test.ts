import assert from "node:assert/strict";
import { test } from "node:test";
import { boardNamed } from "../../lib/boards/known_boards.ts";
import { measureQuality, showUnrounded } from "../../lib/images/quality.ts";

function picture(width, height, valueAt = () => 0) {
  const rgba = new Uint8Array(4 * width * height);
  return { width, height, rgba: rgba.map((_, i) => 100 + valueAt((i >> 2) % width, Math.floor(i / 4 / width), i % 4)) };
}

function assertMeanSquare(decibels, expected) {
  assert.ok(Math.abs(255 ** 2 / 10 ** (decibels / 10) - expected) < 1e-9, `${decibels} dB`);
}

test("equal colours have no error, whatever the alpha", () => {
  const quality = measureQuality(picture(4, 4), picture(4, 4, (_x, _y, channel) => channel === 3 ? 90 : 0));
  assert.deepEqual(quality, { psnr: Infinity, blurredPsnr: Infinity, outliersPer10k: 0 });
});

test("blurring leaves an even error as it is, at any size", () => {
  for (const [width, height] of [[1, 1], [2, 9], [9, 1], [6, 5]]) {
    const { psnr, blurredPsnr } = measureQuality(picture(width, height), picture(width, height, () => -3));
    assertMeanSquare(psnr, 9);
    assertMeanSquare(blurredPsnr, 9);
  }
});

test("blurring spreads a speck by the binomial kernel, and counts the inner pixels", () => {
  const speck = picture(7, 7, (x, y, channel) => x === 3 && y === 3 && channel === 1 ? 16 : 0);
  const { psnr, blurredPsnr } = measureQuality(picture(7, 7), speck);
  assertMeanSquare(psnr, 256 / (3 * 49));
  assertMeanSquare(blurredPsnr, (16 + 4 * 4 + 4 * 1) / (3 * 25));
});

test("an outlier is a pixel with a component off by more than 24", () => {
  const shown = picture(10, 10, (x, y, channel) => y > 0 ? 0 : [24, 25, channel === 2 ? -25 : 0][x] ?? 0);
  assert.equal(measureQuality(picture(10, 10), shown).outliersPer10k, 200);
});

test("refuses pictures of different sizes", () => {
  assert.throws(() => measureQuality(picture(2, 3), picture(3, 2)), /2 x 3 with one of 3 x 2/);
});

test("shows levels as fractions of full brightness", () => {
  const show = (name, color) =>
    showUnrounded({ width: 1, height: 1, layout: boardNamed(name), colors: Uint16Array.of(color) }).rgba;
  assert.deepEqual(show("vgaboard", 1 | 16 << 6 | 31 << 11), Float32Array.of(255 / 31, 16 * 255 / 31, 255, 255));
  assert.deepEqual(show("kiboard_rgbi", 0b01_11_10_00), Float32Array.of(17, 9 * 17, 13 * 17, 255));
});
