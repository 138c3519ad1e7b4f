import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { crc32 } from "node:zlib";
import { concatBytes, viewOf } from "../../lib/bytes/bytes.ts";
import { hostProgram, testProgram } from "../support/device.ts";
import { fixture, fixturePath, withTempFolder } from "../support/files.ts";
import { needsPrograms } from "../support/programs.ts";
import { okBytes, testService } from "../support/service.ts";
import { noise, pngOf, toBytes, toText, unzip } from "../support/uploads.ts";
import { listing } from "./listing.ts";

const { build } = testService();
const FUZZ_RUNS = Number(Deno.env.get("RSRCD_FUZZ_RUNS") ?? 3000);
const [NOT_A_SECTION, BYTE_SWAPPED, UNSUPPORTED, DAMAGED] = [3, 4, 5, 8];

const withProgram = (name, work, files = {}) =>
  withTempFolder(async (folder) => {
    const sources = { ...files, [name]: testProgram(`device/${name}`), "support.h": testProgram("device/support.h") };
    return work(await hostProgram(folder, sources), folder);
  });

/** Every kind of copy that heatshrink makes: near, far, overlapping, and from before the start. */
const packable = (seed) =>
  concatBytes([
    new Uint8Array(40),
    ...[20, 300, 9000].flatMap((n) => [noise(n, seed), noise(n, seed)]),
    toBytes("ab".repeat(3000)),
  ]);

async function serviceBundle() {
  const files = {
    "art.png": await pngOf(300, 90, (x, y) => [x >> 3, y >> 2, x > 200 ? x * y : 0, x < 80 ? 0 : 255 - (y & 8)]),
  };
  const assets = [{ files: "art.png", format: "picture", pixelFormat: "ARGB8888RLE", crop: false }];
  for (let windowBits = 6; windowBits <= 14; windowBits++) {
    for (const lengthBits of new Set([4, Math.min(10, windowBits - 2)])) {
      const name = `W${windowBits}/L${lengthBits}`;
      files[name] = packable(windowBits);
      assets.push({ files: name, format: "copy", compression: { windowBits, lengthBits } });
    }
  }
  assets.push({ files: "art.png", name: "art", format: "picture", section: "Swapped" });
  const rules = JSON.stringify({ sections: { Swapped: { byteSwap: true } }, assets });
  return unzip(await okBytes(build({ ...files, "rsrcd.json": rules }, "output=bundle")));
}

/** The fixture with `edit` applied, and a correct CRC. */
function edited(edit) {
  const bytes = fixture("sections/v1.bin");
  const view = viewOf(bytes);
  edit(view, view.getUint32(24, true));
  view.setUint32(4, crc32(bytes.subarray(8)), true);
  return bytes;
}

test("the C reader", needsPrograms("gcc"), async (t) => {
  const bundle = await serviceBundle();
  await withProgram("list.c", async (program, folder) => {
    const list = async (bytes) => {
      await Deno.writeFile(join(folder, "input"), bytes);
      return (await program("input")).stdout;
    };
    for (const name of ["v1", "v1-large"]) {
      await t.test(`reads the fixture ${name}`, async () => {
        assert.equal(await list(fixture(`sections/${name}.bin`)), toText(fixture(`sections/${name}.txt`)));
      });
    }
    await t.test("reads the service's output with every window size, also in a slot of erased flash", async () => {
      const bytes = bundle["qul_resources_QulResourceData.bin"];
      const expected = listing(bytes);
      assert.equal(expected.match(/W=[1-9]/g).length, 17);
      assert.equal(await list(bytes), expected);
      assert.equal(await list(concatBytes([bytes, new Uint8Array(4096).fill(0xff)])), expected);
    });
    await t.test("says why it does not open a binary", async () => {
      const cases = [
        [bundle["qul_resources_Swapped.bin"], BYTE_SWAPPED],
        [new Uint8Array(64).fill(0xff), NOT_A_SECTION],
        [edited((view) => view.setUint16(8, 2, true)), UNSUPPORTED],
        [edited((view) => view.setUint32(20, 0x0924924a, true)), DAMAGED],
        [edited((view, index) => view.setUint32(index + 4, 0xfffffffc, true)), DAMAGED],
        [edited((view, index) => view.setUint32(index, view.getUint32(index + 28, true), true)), DAMAGED],
        [edited((view, index) => view.setUint8(index + 24, 0xf4)), DAMAGED],
      ];
      for (const [bytes, status] of cases) assert.equal(await list(bytes), `status ${status}\n`);
    });
  }, bundle);
});

test(
  "the C reader answers wrong requests with a status",
  needsPrograms("gcc"),
  () =>
    withProgram("statuses.c", async (program) => {
      assert.equal((await program(fixturePath("sections/v1.bin"))).stdout, "checked\n");
    }),
);

test(
  "no damage takes the C reader out of bounds, even with a correct CRC",
  needsPrograms("gcc"),
  () =>
    withProgram("fuzz.c", async (program) => {
      // In batches, since one run of a program has a time limit.
      const batch = Math.min(FUZZ_RUNS, 50_000);
      for (let done = 0; done < FUZZ_RUNS; done += batch) {
        const reached = JSON.parse((await program(fixturePath("sections/v1.bin"), `${done + 1}`, `${batch}`)).stdout);
        if (batch >= 1000) assert.ok(Object.values(reached).every((count) => count > 0), JSON.stringify(reached));
        await program(fixturePath("sections/v1-large.bin"), `${done + 1}`, `${Math.ceil(batch / 50)}`);
      }
    }),
);
