/** Links bundles as firmware would, for a Cortex-M0+ and for the host. */
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { C_WARNINGS, CORTEX_M0_PLUS, sourcesAmong } from "../support/device.ts";
import { withTempFolder } from "../support/files.ts";
import { needsPrograms, run, runOk } from "../support/programs.ts";
import { okBytes, testService } from "../support/service.ts";
import { pngOf, unzip, writeFolder } from "../support/uploads.ts";

const { build } = testService();
const needsArm = needsPrograms("arm-none-eabi-gcc", "arm-none-eabi-g++");
const [FLASH, SLOT, EXTERNAL] = [0x08000000, 0x08040000, 0x90000000];

/** RAM comes first and may be read, as in the scripts that STM32CubeMX writes. */
const board = (rodata = ".rodata : { *(.rodata*) } > FLASH", text = "") => `
  MEMORY {
    RAM (xrw) : ORIGIN = 0x20000000, LENGTH = 64K
    FLASH (rx) : ORIGIN = 0x08000000, LENGTH = 256K
  }
  ENTRY(main)
  SECTIONS {
    .text : { *(.text*) ${text} } > FLASH
    ${rodata}
    .data : { *(.data*) } > RAM AT > FLASH
    .bss : { *(.bss*) } > RAM
    end = .;
  }\n`;

const MAIN = `#include "rsrcd.h"
  #include "rsrcd_assets.h"
  static rsrcd_section section;
  int missing = 1;
  int main(void) {
    rsrcd_asset asset;
    if (rsrcd_open(&section, rsrcd_section_QulResourceData, RSRCD_SIZE_OF_QULRESOURCEDATA) != RSRCD_OK) return 2;
    return rsrcd_find(&section, RSRCD_ASSET_36_PNG, &asset) == RSRCD_OK ? (int)((uintptr_t)asset.data % 256) : missing;
  }\n`;

/** Compiles a bundle with these section settings, and gives `work` a function that links it. */
async function withFirmware(sections, work) {
  const assets = [{ files: "36.png", format: "picture", alignment: 256 }, {
    files: "a.txt",
    format: "copy",
    section: "ext.Flash",
    alignment: 4096,
  }];
  const sources = { "36.png": await pngOf(3, 3, (x, y) => [x, y, 0]), "a.txt": "text" };
  const bundle = unzip(await okBytes(build({ ...sources, "rsrcd.json": JSON.stringify({ sections, assets }) })));
  return withTempFolder(async (cwd) => {
    const files = { ...bundle, "main.c": MAIN };
    writeFolder(cwd, files);
    const flags = [...CORTEX_M0_PLUS, ...C_WARNINGS, "-ffunction-sections", "-fdata-sections", "-Idevice", "-c"];
    await runOk("arm-none-eabi-gcc", [...flags, "main.c", "device/rsrcd.c", "rsrcd_sections.cpp"], { cwd });
    const link = (script, ...args) => linkFirmware(cwd, script, ["main.o", "rsrcd.o", ...args]);
    return work(link, { cwd, bundle });
  });
}

/** The linker's messages, and if it succeeds the symbols and the loaded bytes by address. */
async function linkFirmware(cwd, script, args) {
  writeFolder(cwd, { "board.ld": script });
  const { code, stderr } = await run("arm-none-eabi-gcc", ["-nostdlib", "-Wl,--gc-sections", "-Tboard.ld", ...args], {
    cwd,
  });
  if (code !== 0) return { stderr };
  const lines = (await runOk("arm-none-eabi-nm", ["--defined-only", "a.out"], { cwd })).stdout.trim().split("\n");
  const symbols = Object.fromEntries(lines.map((line) => [line.split(" ")[2], parseInt(line, 16)]));
  return { stderr, symbols, loadedAt: loadedBytes(Deno.readFileSync(join(cwd, "a.out"))) };
}

/** What a flasher writes: the ELF file's segments, at their physical addresses. */
function loadedBytes(elf) {
  const view = new DataView(elf.buffer);
  const segments = Array.from({ length: view.getUint16(44, true) }, (_, i) => {
    const [offset, , start, size] = [4, 8, 12, 16].map((at) =>
      view.getUint32(view.getUint32(28, true) + 32 * i + at, true)
    );
    return { start, bytes: elf.subarray(offset, offset + size) };
  });
  return (address, size) => {
    const segment = segments.find(({ start, bytes }) => address >= start && address < start + bytes.length);
    return segment?.bytes.subarray(address - segment.start, address - segment.start + size);
  };
}

function assertLoaded({ stderr, symbols, loadedAt }, bundle) {
  assert.equal(stderr, "");
  const addresses = [["QulResourceData", 256], ["ext.Flash", 4096]].map(([name, alignment]) => {
    const address = symbols[`rsrcd_section_${name.replace(".", "_")}`];
    const bytes = bundle[`qul_resources_${name}.bin`];
    assert.equal(address % alignment, 0);
    assert.deepEqual(loadedAt(address, bytes.length), bytes);
    return address;
  });
  assert.ok(symbols.end > 0x20000000 && symbols.end < 0x20000100, "The heap starts behind the variables");
  return addresses;
}

const WITH_ARRAYS = ["-Trsrcd_sections.ld", "rsrcd_sections.o"];
const inProgramFlash = (address) => address > FLASH && address < SLOT;

test(
  "sections without an address stay in flash, aligned, even if unused",
  needsArm,
  () =>
    withFirmware({}, async (link, { bundle }) => {
      for (const script of [board(), board("", "*(.rodata*)")]) {
        assert.ok(assertLoaded(await link(script, ...WITH_ARRAYS), bundle).every(inProgramFlash));
      }
    }),
);

test(
  "sections go to their addresses, with or without their arrays",
  needsArm,
  () =>
    withFirmware(
      { QulResourceData: { address: SLOT }, "ext.Flash": { address: EXTERNAL } },
      async (link, { bundle }) => {
        assert.deepEqual(assertLoaded(await link(board(), ...WITH_ARRAYS), bundle), [SLOT, EXTERNAL]);
        assert.deepEqual(assertLoaded(await link(board("", "*(.rodata*)"), ...WITH_ARRAYS), bundle), [SLOT, EXTERNAL]);
        const included = await link(`${board()}INCLUDE rsrcd_sections.ld\n`, "rsrcd_sections.o");
        assert.deepEqual(assertLoaded(included, bundle), [SLOT, EXTERNAL]);
        const { symbols, loadedAt } = await link(board(), "-Trsrcd_sections.ld");
        assert.deepEqual([symbols.rsrcd_section_QulResourceData, loadedAt(SLOT, 4)], [SLOT, undefined]);
      },
    ),
);

test(
  "a link that would misplace a section fails, and says what to do",
  needsArm,
  () =>
    withFirmware({ "ext.Flash": { address: EXTERNAL } }, async (link, { bundle }) => {
      for (const script of [board(), board("", "*(.rodata*) KEEP(*(QulResourceData))")]) {
        const [floating, fixed] = assertLoaded(await link(script, ...WITH_ARRAYS), bundle);
        assert.ok(inProgramFlash(floating) && fixed === EXTERNAL);
      }
      assert.match((await link(board("", "*(.rodata*)"), ...WITH_ARRAYS)).stderr, /has no place\. Add KEEP/);
      assert.match((await link(board(undefined, "*(ext.Flash)"), ...WITH_ARRAYS)).stderr, /puts ext\.Flash elsewhere/);
    }),
);

test(
  "the same bundle runs on the host",
  needsPrograms("g++", "arm-none-eabi-gcc", "arm-none-eabi-g++"),
  () =>
    withFirmware({}, async (_, { cwd, bundle }) => {
      const sources = ["main.c", ...sourcesAmong(bundle, /\.(c|cpp|ld)$/)];
      await runOk("g++", [...C_WARNINGS, "-Idevice", ...sources, "-o", "program"], { cwd });
      assert.equal((await run(join(cwd, "program"), [])).code, 0);
    }),
);

test("rsrc.ld points lib kilipili's weak symbol at the flashed resources", needsArm, async () => {
  const job = { "make_rsrc.txt": "in\nout\nrsrc\n* copy", "in/a.txt": "text" };
  const bundle = unzip(await okBytes(build(job, "output=bundle&address=0x10100000")));
  const main = `extern const unsigned char resource_file_data[] __attribute__((weak));
    int main() { return resource_file_data ? resource_file_data[0] : -1; }`;
  await withTempFolder(async (cwd) => {
    writeFolder(cwd, { ...bundle, "main.cpp": main });
    await runOk("arm-none-eabi-g++", [...CORTEX_M0_PLUS, "-fno-exceptions", "-c", "main.cpp"], { cwd });
    for (const fragment of ["rsrc.ld", "-Trsrc.ld"]) {
      const { stderr, symbols } = await linkFirmware(cwd, board(), ["main.o", fragment]);
      assert.deepEqual([stderr, symbols.resource_file_data], ["", 0x10100000]);
    }
  });
});
