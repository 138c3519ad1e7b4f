import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { RSRCD_ARGS } from "../support/cli.ts";
import { ROOT, withTempFolder } from "../support/files.ts";
import { needsPrograms, run, runOk } from "../support/programs.ts";
import { writeFolder } from "../support/uploads.ts";

const GENERATORS = { make: "Unix Makefiles", ninja: "Ninja" };

/** Configures a project whose `main.cpp` uses `rules`. Its `make` says whether rsrcd ran and what the program prints. */
async function configure(folder, tool, rules, files) {
  const lists = `cmake_minimum_required(VERSION 3.20)
    project(firmware CXX)
    include("${join(ROOT, "cmake/rsrcd.cmake")}")
    add_executable(firmware main.cpp)
    rsrcd_add_resources(firmware RULES ${rules} ARGS --strict)`;
  writeFolder(folder, { "CMakeLists.txt": lists, ...files });
  const command = [Deno.execPath(), ...RSRCD_ARGS].join(";");
  await runOk("cmake", ["-B", "build", "-G", GENERATORS[tool], `-DRSRCD_COMMAND=${command}`], { cwd: folder });
  return async () => {
    const { stdout } = await runOk("cmake", ["--build", "build"], { cwd: folder });
    return [stdout.includes("Building the resources"), (await runOk(join(folder, "build/firmware"), [])).stdout];
  };
}

for (const tool of Object.keys(GENERATORS)) {
  test(
    `CMake with ${tool} runs rsrcd again when an asset changes, comes or goes, and only then`,
    needsPrograms("cmake", tool, "g++"),
    () =>
      withTempFolder(async (folder) => {
        const make = await configure(folder, tool, "make_rsrc.txt", {
          "make_rsrc.txt": "my art\nout\nrsrc\n*.txt copy",
          "my art/b 1.txt": "x",
          "main.cpp": `#include <stdio.h>
        extern const unsigned char resource_file_data[];
        int main() {
          const char* name = (const char*)resource_file_data;
          putchar(name[printf("%s=", name) + 4]);
        }`,
        });
        assert.deepEqual(await make(), [true, "b 1.txt=x"]);
        assert.deepEqual(await make(), [false, "b 1.txt=x"]);
        writeFolder(folder, { "my art/b 1.txt": "y" });
        assert.deepEqual(await make(), [true, "b 1.txt=y"]);
        writeFolder(folder, { "my art/a.txt": "z" });
        assert.deepEqual(await make(), [true, "a.txt=z"]);
        Deno.removeSync(join(folder, "my art/a.txt"));
        assert.deepEqual(await make(), [true, "b 1.txt=y"]);
        writeFolder(folder, { "my art/stray.dat": "" });
        assert.notEqual((await run("cmake", ["--build", "build"], { cwd: folder })).code, 0);
      }),
  );
}

test(
  "CMake compiles sections with their header and the C reader",
  needsPrograms("cmake", "make", "g++"),
  () =>
    withTempFolder(async (folder) => {
      const make = await configure(folder, "make", "rsrcd.json", {
        "rsrcd.json": '{"assets": [{"files": "a.txt", "format": "copy"}]}',
        "a.txt": "hello",
        "main.cpp": `#include <stdio.h>
        #include "rsrcd.h"
        #include "rsrcd_assets.h"
        int main() {
          rsrcd_section section;
          rsrcd_asset asset;
          if (rsrcd_open(&section, rsrcd_section_QulResourceData, RSRCD_SIZE_OF_QULRESOURCEDATA) != RSRCD_OK) return 1;
          if (rsrcd_find(&section, RSRCD_ASSET_A_TXT, &asset) != RSRCD_OK) return 2;
          fwrite(asset.data, 1, asset.stored_size, stdout);
        }`,
      });
      assert.deepEqual(await make(), [true, "hello"]);
      assert.deepEqual(await make(), [false, "hello"]);
    }),
);
