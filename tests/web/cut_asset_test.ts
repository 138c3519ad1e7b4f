import assert from "node:assert/strict";
import { test } from "node:test";
import { cutAsset } from "../../web/build/cut_asset.ts";
import { okBytes, okJson, testService } from "../support/service.ts";
import { noise, pngOf, unzip } from "../support/uploads.ts";

const { build, post } = testService();
const FILES = {
  "bär.png": await pngOf(40, 30, (x, y) => [6 * x, 8 * y, 0, x < 20 ? 0 : 255]),
  "empty": "",
  "noise": noise(20_001),
  "text": "to be or not to be ".repeat(40),
};
const COPIES = [{ files: "text", format: "copy", compression: { windowBits: 8 } }, { files: "*", format: "copy" }];
const PICTURE = { files: "*.png", format: "picture", alignment: 256 };
const RULES = {
  "a resource file system": { container: "rsrcfs", assets: [{ files: "*.png", format: "img" }, ...COPIES] },
  "a section": { assets: [PICTURE, ...COPIES] },
  "a byte-swapped section": { sections: { QulResourceData: { byteSwap: true } }, assets: [PICTURE, ...COPIES] },
};

for (const [container, rules] of Object.entries(RULES)) {
  test(`an asset that is cut from ${container} reads as it does in the whole`, async () => {
    const bundle = unzip(await okBytes(build(FILES, "output=bundle", { rules: JSON.stringify(rules) })));
    const { assets, sections } = JSON.parse(new TextDecoder().decode(bundle["report.json"]));
    const binary = bundle[sections[0].filename];
    assert.equal(assets.length, 4);
    for (const asset of assets) {
      const cut = cutAsset(binary, asset);
      assert.ok(cut.length < asset.storedSize + 1400);
      assert.deepEqual((await okJson(post("/v1/inspect", cut))).assets.map(({ name }) => name), [asset.name]);
      const query = `/v1/inspect?entry=${asset.name}&as=${asset.width ? "png" : "raw"}`;
      assert.deepEqual(await okBytes(post(query, cut)), await okBytes(post(query, binary)));
    }
  });
}
