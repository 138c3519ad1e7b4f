import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { encodePng } from "../../lib/images/encode_png.ts";
import { pictureOf, readWithLibpng } from "./support.ts";

const depthAndType = async (picture) => [...(await encodePng(picture)).subarray(24, 26)];

test("libpng reads back every byte, the colour of transparent pixels too", async () => {
  const colors = fc.array(fc.uint8Array({ minLength: 4, maxLength: 4 }), { minLength: 1, maxLength: 300, size: "max" });
  const side = fc.integer({ min: 1, max: 40 });
  await fc.assert(
    fc.asyncProperty(side, side, colors, fc.boolean(), fc.boolean(), async (width, height, list, grey, opaque) => {
      const picture = pictureOf(width, height, (x, y) => {
        const [r, g, b, a] = list[(x * x + y * 17) % list.length];
        return [r, grey ? r : g, grey ? r : b, opaque ? 255 : a];
      });
      assert.deepEqual(await readWithLibpng(await encodePng(picture)), picture);
    }),
    { seed: 1, numRuns: 80 },
  );
});

test("only what the picture needs is stored", async () => {
  const noise = (x, y) => Math.imul(x * 64 + y + 1, 0x9e3779b1) ** 2 % 251;
  assert.deepEqual(await depthAndType(pictureOf(64, 64, (x, y) => [x, y, 0, 255])), [8, 2]);
  assert.deepEqual(await depthAndType(pictureOf(64, 64, (x, y) => [x, y, 0, 254])), [8, 6]);
  assert.deepEqual(await depthAndType(pictureOf(64, 64, (x, y) => [x + y, x + y, x + y, 255])), [8, 0]);
  assert.deepEqual(await depthAndType(pictureOf(64, 64, (x, y) => [x, x, x, y])), [8, 4]);
  for (const depth of [1, 2, 4]) {
    const picture = pictureOf(64, 64, (x, y) => [noise(x, y) % (1 << depth), 9, 0, 200]);
    assert.deepEqual(await depthAndType(picture), [depth, 3]);
    assert.deepEqual(await readWithLibpng(await encodePng(picture)), picture);
  }
});

test("a gradient is filtered", async () => {
  const { length } = await encodePng(pictureOf(128, 128, (x, y) => [x, y, x + y, 255]));
  assert.ok(length < 500, `${length} bytes`);
});
