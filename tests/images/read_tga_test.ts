import assert from "node:assert/strict";
import { test } from "node:test";
import { tga } from "./files.ts";
import { decode, pixelsOf, refuses, u16 } from "./support.ts";

const read = async (fields) => pixelsOf(await decode(tga(fields)));

test("all four origins, with a run that crosses rows", async () => {
  const origins = [[0x00, [2, 3, 1, 2]], [0x10, [3, 2, 2, 1]], [0x20, [1, 2, 2, 3]], [0x30, [2, 1, 3, 2]]];
  for (const [flags, greys] of origins) {
    const pixels = await read({ width: 2, height: 2, type: 11, depth: 8, flags, data: [0, 1, 0x81, 2, 0, 3] });
    assert.deepEqual(pixels.map(([red]) => red), greys);
  }
});

test("16-bit colours are opaque", async () => {
  assert.deepEqual(await read({ width: 1, type: 2, depth: 16, data: u16(0b11111_10000_00001) }), [[255, 131, 8, 255]]);
});

test("alpha that is 0 throughout counts only if the header declares alpha", async () => {
  const fields = { width: 1, type: 2, depth: 32, data: [1, 2, 3, 0] };
  assert.deepEqual(await read(fields), [[3, 2, 1, 255]]);
  assert.deepEqual(await read({ ...fields, flags: 0x28 }), [[3, 2, 1, 0]]);
});

test("a colour map may start above entry 0", async () => {
  assert.deepEqual(await read({ width: 1, type: 1, depth: 8, map: [2, 1, 24], data: [1, 2, 3, 2] }), [[3, 2, 1, 255]]);
});

test("damage is refused with its cause", async () => {
  await refuses(tga({ width: 2, type: 11, depth: 8, data: [0x82, 1] }), /run past the end/);
  await refuses(tga({ width: 2, type: 3, depth: 8, data: [1] }), /cut short/);
});
