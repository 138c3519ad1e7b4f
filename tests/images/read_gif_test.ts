import assert from "node:assert/strict";
import { test } from "node:test";
import { gif } from "./files.ts";
import { assertSamePicture, decode, pictureOf, pixelsOf, readWithLibpng, refuses, toSharp } from "./support.ts";

const CLEAR = [0, 0, 0, 0];
const grey = (value) => [value, value, value, 255];

test("noise that fills the code table many times is read as libvips reads it", async () => {
  const noise = pictureOf(200, 150, (x, y) => [(x * x * y) >> 2, x ^ (y * 7), y < 20 ? 0 : x * y, 255]);
  for (const progressive of [false, true]) {
    const file = await toSharp(noise).gif({ progressive, effort: 1 }).toBuffer();
    assertSamePicture(await decode(file), await readWithLibpng(file));
  }
});

test("the canvas around a small frame is transparent, through an unused entry", async () => {
  const image = await decode(gif({ canvas: [4, 1], left: 1, width: 2, codes: [0, 2] }), { keepPalette: true });
  assert.deepEqual(pixelsOf(image), [CLEAR, grey(10), grey(30), CLEAR]);
  assert.deepEqual([...image.indexed.indices], [1, 0, 2, 1]);
  assert.deepEqual([...image.indexed.palette.subarray(4, 8)], [20, 20, 20, 0]);
});

test("a canvas grows to its frame, and the transparent entry may lie past the palette", async () => {
  const image = await decode(gif({ canvas: [0, 0], width: 2, transparent: 9, codes: [9, 3] }));
  assert.deepEqual(pixelsOf(image), [CLEAR, grey(40)]);
});

test("damage is refused with its cause", async () => {
  await refuses(gif({ canvas: [3, 1], width: 3, codes: [0, 1] }), /ends after 2 of 3 pixels/);
  await refuses(gif({ canvas: [3, 1], width: 3, codes: [0, 200] }), /damaged after 1 pixels/);
  await refuses(gif({ canvas: [1, 1], width: 1, codes: [4] }), /colour number 4/);
});
