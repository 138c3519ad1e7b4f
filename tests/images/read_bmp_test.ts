import assert from "node:assert/strict";
import { test } from "node:test";
import { bmp } from "./files.ts";
import { decode, pixelsOf, refuses, u16, u32 } from "./support.ts";

const table = Array.from({ length: 16 }, (_, at) => at >> 2);
const indicesOf = async (
  fields,
) => [...(await decode(bmp({ table, ...fields }), { keepPalette: true })).indexed.indices];

test("runs, literals and moves, bottom row first", async () => {
  const rle8 = [0, 3, 1, 2, 3, 0, 1, 1, 0, 0, 0, 2, 2, 0, 2, 3, 0, 1];
  assert.deepEqual(await indicesOf({ width: 4, height: 2, depth: 8, compression: 1, data: rle8 }), [
    0,
    0,
    3,
    3,
    1,
    2,
    3,
    1,
  ]);
  const rle4 = [3, 0x12, 0, 3, 0x30, 0x20];
  assert.deepEqual(await indicesOf({ width: 6, depth: 4, compression: 2, data: rle4 }), [1, 2, 1, 3, 0, 2]);
});

test("a negative height means top row first", async () => {
  assert.deepEqual(await indicesOf({ width: 2, height: -2, depth: 2, data: [0x10, 0, 0, 0, 0xb0] }), [0, 1, 2, 3]);
});

test("bit fields are widened by repeating their bits", async () => {
  const masks = [0xf800, 0x07e0, 0x001f].flatMap(u32);
  const image = await decode(
    bmp({ width: 1, depth: 16, compression: 3, table: masks, data: u16(0b11111_100000_00011) }),
  );
  assert.deepEqual(pixelsOf(image), [[255, 0b10000010, 0b00011000, 255]]);
});

test("a fourth byte that is 0 throughout is padding", async () => {
  assert.deepEqual(pixelsOf(await decode(bmp({ width: 1, depth: 32, data: [1, 2, 3, 0] }))), [[3, 2, 1, 255]]);
});

test("damage is refused with its cause", async () => {
  await refuses(bmp({ width: 4, depth: 8, compression: 1, table, data: [5, 1] }), /past the end of a row/);
  await refuses(bmp({ width: 4, depth: 8, compression: 1, table, data: [2, 1] }), /cut short/);
  await refuses(bmp({ width: 1, depth: 8, table, data: [4] }), /colour number 4/);
  await refuses(bmp({ width: -1, depth: 24, data: [] }), /size of -1 x 1/);
  await refuses(bmp({ width: 1, depth: 0, compression: 5, data: [] }), /compression 5/);
});
