import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import * as fc from "fast-check";
import { viewOf } from "../../lib/bytes/bytes.ts";
import { DEFAULT_LIMITS } from "../../lib/limits.ts";
import { fixture, fixturePath } from "../support/files.ts";
import { bmp, gif, tga } from "./files.ts";
import { damaged, decode, FUZZ, u32 } from "./support.ts";

const limits = { ...DEFAULT_LIMITS, pixels: 100_000 };
const table = Array(16).fill(7);
const BUILT = {
  bmp: [
    bmp({ width: 4, height: 2, depth: 8, compression: 1, table, data: [0, 3, 1, 2, 3, 0, 0, 2, 0, 1, 1, 3, 0, 1] }),
    bmp({ width: 6, depth: 4, compression: 2, table, data: [3, 0x12, 0, 3, 0x30, 0x20] }),
    bmp({ width: 2, depth: 16, compression: 6, table: [0xf00, 0xf0, 0xf, 0xf000].flatMap(u32), data: [1, 2, 3, 4] }),
  ],
  tga: [tga({ width: 2, type: 9, depth: 8, map: [1, 1, 16], data: [1, 2, 0x81, 1] })],
  gif: [gif({ canvas: [4, 2], left: 1, width: 3, transparent: 1, codes: [1, 130] })],
  png: [],
};

/** Lets damage get past a PNG's checksums. */
function repairCrcs(bytes) {
  const view = viewOf(bytes);
  for (
    let at = 8, end;
    at + 12 <= bytes.length && (end = at + 8 + view.getUint32(at)) + 4 <= bytes.length;
    at = end + 4
  ) {
    view.setUint32(end, crc32(bytes.subarray(at + 4, end)));
  }
  return bytes;
}

for (const [format, built] of Object.entries(BUILT)) {
  test(`a damaged ${format} file gives a whole picture or a typed error`, async () => {
    const saved = readdirSync(fixturePath("images")).filter((name) => name.endsWith(format)).sort();
    const files = damaged([...built, ...saved.map((name) => fixture(`images/${name}`))]);
    const property = fc.asyncProperty(
      format === "png" ? files.map(repairCrcs) : files,
      (bytes) =>
        decode(bytes, { limits, keepPalette: true }).then(({ width, height, rgba, indexed }) => {
          assert.ok(width > 0 && height > 0);
          assert.equal(rgba.length, width * height * 4);
          assert.ok(!indexed || indexed.indices.every((entry) => entry * 4 < indexed.palette.length));
        }, (error) => assert.ok(["bad_asset", "limit_exceeded"].includes(error.code), error)),
    );
    await fc.assert(property, FUZZ);
  });
}
