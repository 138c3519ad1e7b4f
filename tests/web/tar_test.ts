import assert from "node:assert/strict";
import { test } from "node:test";
import { readTar } from "../../web/project/tar.ts";
import { withTempFolder } from "../support/files.ts";
import { needsPrograms, runOk } from "../support/programs.ts";
import { noise, tarOf, writeFolder } from "../support/uploads.ts";

const SHORT = { "a/empty": noise(0), "a/block": noise(512), "a/bär 1.png": noise(700) };
const SPLIT = { ...SHORT, [`a/${"d".repeat(90)}/${"e".repeat(90)}`]: noise(3) };
const LONG = { ...SPLIT, [`a/${"ü".repeat(110)}\n9 path=x`]: noise(5) };

for (const [format, files] of Object.entries({ v7: SHORT, ustar: SPLIT, gnu: LONG, pax: LONG })) {
  test(`reads what tar writes as ${format}`, needsPrograms("tar"), () =>
    withTempFolder(async (cwd) => {
      writeFolder(cwd, files);
      const { bytes } = await runOk("tar", ["-cf", "-", `--format=${format}`, "a"], { cwd });
      const read = await Array.fromAsync(readTar(bytes), async ([path, read]) => [path, await (await read()).bytes()]);
      assert.deepEqual(Object.fromEntries(read), files);
    }));
}

test("refuses an archive that is cut short, and text", async () => {
  const tar = await tarOf({ a: noise(700) });
  for (const bytes of [tar.slice(0, 1000), tar.slice(0, 300), new Uint8Array(2000).fill(120)]) {
    assert.throws(() => readTar(bytes), /damaged, cut short, or no archive/);
  }
});
