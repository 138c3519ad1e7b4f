import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { concatBytes, utf8 } from "../../lib/bytes/bytes.ts";
import { sniffImageFormat } from "../../lib/images/sniff.ts";
import { DEFAULT_LIMITS } from "../../lib/limits.ts";
import { fixture, fixturePath } from "../support/files.ts";
import { bmp, gif, png, tga } from "./files.ts";
import { assertSamePicture, COLORS, decode, pictureOf, refuses, tiles, toSharp } from "./support.ts";

const ALPHAS = [255, 255, 255, 200, 100, 0];
const grey = (tile, alpha) => [tile * 50, tile * 50, tile * 50, alpha];
const PICTURES = {
  rgb: tiles(),
  indexed: tiles(),
  rgba: tiles((tile) => [...COLORS[tile], ALPHAS[tile]]),
  grey: tiles((tile) => grey(tile, 255)),
  greypalette: tiles((tile) => grey(tile, 255)),
  greyalpha: tiles((tile) => grey(tile, ALPHAS[tile])),
};

for (const name of readdirSync(fixturePath("images"))) {
  const [kind, extension] = [name.split(/[-.]/)[0], name.split(".")[1]];
  const tolerance = { maxError: extension === "jpg" ? 3 : 0 };
  const bytes = fixture(`images/${name}`);

  test(`${name} is recognised and read, also at an odd address and with trailing bytes`, async () => {
    assert.equal(sniffImageFormat(bytes), { jpg: "jpeg", tif: "tiff" }[extension] ?? extension);
    const image = await decode(concatBytes([Uint8Array.of(0), bytes, utf8("trailing")]).subarray(1));
    assertSamePicture(image, PICTURES[kind], tolerance);
    assert.equal(image.greyscale, kind === "grey" || kind === "greyalpha");
    assert.equal(image.indexed, undefined);
  });

  test(`${name} is refused over the pixel limit, and never read in part`, async () => {
    await decode(bytes, { limits: { ...DEFAULT_LIMITS, pixels: 24 * 16 } });
    const limits = { ...DEFAULT_LIMITS, pixels: 24 * 16 - 1 };
    await assert.rejects(decode(bytes, { limits }), { code: "limit_exceeded", message: /24 x 16.*MEGAPIXELS/ });
    for (let length = 1; length < bytes.length; length += Math.ceil(bytes.length / 12)) {
      await decode(bytes.subarray(0, length)).then(
        (image) => assertSamePicture(image, PICTURES[kind], tolerance),
        (error) => assert.equal(error.code, "bad_asset"),
      );
    }
  });

  if (kind !== "indexed") continue;
  test(`${name} keeps its palette's order and unused entries`, async () => {
    const { indexed } = await decode(bytes, { keepPalette: true });
    const palette = [[9, 9, 9], ...COLORS.toReversed(), [1, 2, 3]].flatMap((color) => [...color, 255]);
    assert.deepEqual([...indexed.palette.subarray(0, 32)], palette);
    assert.deepEqual(indexed.indices, tiles((tile) => [6 - tile]).rgba.filter((_, at) => at % 4 === 0));
  });
}

test("a huge size is refused from the header alone", async () => {
  const size = { width: 60000, height: 60000, data: [], rows: [] };
  const files = [
    png({ ...size, type: 6 }),
    png({ ...size, width: 2 ** 31 - 1, height: 2 ** 31 - 1, type: 6 }),
    bmp({ ...size, depth: 8, compression: 1 }),
    tga({ ...size, type: 10, depth: 32 }),
    gif({ canvas: [60000, 60000], width: 1, codes: [0] }),
    utf8('<svg xmlns="http://www.w3.org/2000/svg" width="30000" height="30000"/>'),
  ];
  for (const file of files) await assert.rejects(decode(file), { code: "limit_exceeded" });
});

test("all eight EXIF orientations are applied in every format that has them", async () => {
  const stored = tiles();
  const at = (x, y) => stored.rgba.subarray((y * 24 + x) * 4);
  const shown = [
    (x, y) => at(x, y),
    (x, y) => at(23 - x, y),
    (x, y) => at(23 - x, 15 - y),
    (x, y) => at(x, 15 - y),
    (x, y) => at(y, x),
    (x, y) => at(y, 15 - x),
    (x, y) => at(23 - y, 15 - x),
    (x, y) => at(23 - y, x),
  ];
  const formats = [
    ["png", {}],
    ["png", { palette: true }],
    ["webp", { lossless: true }],
    ["tiff", { compression: "lzw" }],
    ["jpeg", { quality: 100, chromaSubsampling: "4:4:4" }],
  ];
  for (const [format, options] of formats) {
    for (const [i, pixelAt] of shown.entries()) {
      const file = await toSharp(stored).withMetadata({ orientation: i + 1 }).toFormat(format, options).toBuffer();
      const image = await decode(file, { keepPalette: true });
      const expected = i < 4 ? pictureOf(24, 16, pixelAt) : pictureOf(16, 24, pixelAt);
      assertSamePicture(image, expected, { maxError: format === "jpeg" ? 3 : 0 });
      image.indexed?.indices.forEach((entry, n) =>
        assert.equal(image.indexed.palette[entry * 4], expected.rgba[n * 4])
      );
    }
  }
});

test("unknown content is named where possible, and the formats are listed", async () => {
  const causes = [
    ["", /is empty/],
    ["version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n", /git lfs pull/],
    ["<!DOCTYPE html>\n<html><svg></svg></html>", /web page/],
    ["\0\0\0\x18ftypheic", /HEIC/],
    ["PK\x03\x04", /zip/],
    ["BMW parts list, second edition", /not a picture.*PNG, GIF, JPEG, BMP, TGA, WebP, TIFF or SVG/],
  ];
  for (const [text, cause] of causes) await refuses(utf8(text), cause);
  await refuses(fixture("golden/img/plain/grey.img"), /already converted to .img/);
  const ham = readdirSync(fixturePath("golden/ham"), { recursive: true }).find((name) => name.endsWith(".ham"));
  await refuses(fixture(`golden/ham/${ham}`), /already converted to .ham/);
});
