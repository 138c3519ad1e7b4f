import assert from "node:assert/strict";
import { test } from "node:test";
import { hostProgram } from "../support/device.ts";
import { withTempFolder } from "../support/files.ts";
import { needsPrograms } from "../support/programs.ts";
import { okBytes, testService } from "../support/service.ts";
import { toText, unzip } from "../support/uploads.ts";

const { build } = testService();
const NAMES = [
  "36.png",
  "a-b.png",
  "a_b.png",
  "A_B.png",
  "a/b.png",
  "ü.png",
  "猫",
  "犬",
  "a*/b",
  "tri??=",
  "qrc:x",
  "x",
];

test("each asset has a macro of its own, which finds it", needsPrograms("gcc"), async () => {
  const files = Object.fromEntries(NAMES.map((name) => [`in/${name}`, `<${name}>`]));
  const rules = {
    sections: { "my.Data": { budget: 8192 } },
    assets: [{ files: "in/*", base: "in", format: "copy", section: "my.Data" }],
  };
  const bundle = unzip(await okBytes(build({ ...files, "rsrcd.json": JSON.stringify(rules) })));
  const macros = toText(bundle["rsrcd_assets.h"]).match(/(?<=^#define )RSRCD_ASSET_\S*/gm);
  assert.ok(macros.includes("RSRCD_ASSET_36_PNG") && !macros.includes("RSRCD_ASSET_A_B_PNG"));
  const main = `#include <stdio.h>
    #include "rsrcd.h"
    #include "rsrcd_assets.h"
    int main(void) {
      const char *names[] = {${macros.join(", ")}};
      rsrcd_section section;
      rsrcd_asset asset;
      if (rsrcd_open(&section, rsrcd_section_my_Data, RSRCD_BUDGET_OF_MY_DATA) != RSRCD_OK) return 1;
      if (section.size != RSRCD_SIZE_OF_MY_DATA || RSRCD_BUDGET_OF_MY_DATA != 8192) return 2;
      for (int i = 0; i < ${macros.length}; i++) {
        if (rsrcd_find(&section, names[i], &asset) != RSRCD_OK) return 3;
        printf("%.*s\\n", (int)asset.raw_size, (const char *)asset.data);
      }
      return 0;
    }\n`;
  await withTempFolder(async (folder) => {
    // The array's file is valid C as well.
    const program = await hostProgram(folder, {
      ...bundle,
      "main.c": main,
      "sections.c": bundle["rsrcd_sections.cpp"],
    });
    assert.deepEqual((await program()).stdout.trim().split("\n").sort(), Object.values(files).sort());
  });
});
