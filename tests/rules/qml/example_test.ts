import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { rsrcd } from "../../support/cli.ts";
import { ROOT, withTempFolder } from "../../support/files.ts";
import { okBytes, okJson, problem, testService } from "../../support/service.ts";
import { mapPaths, readFolder, unzip, writeFolder, zipOf } from "../../support/uploads.ts";
import { project } from "./support.ts";

const { build, post } = testService();
const FOLDER = join(ROOT, "examples/qt");
const EXAMPLE = readFolder(FOLDER);

test("the example builds strictly, and each picture is stored as its comment says", async () => {
  const { assets, sections } = await okJson(build(EXAMPLE, "output=report&strict=true"));
  const rows = assets.map((asset) => [asset.name, asset.encoding, asset.width, asset.frames, asset.cachePolicy]);
  assert.deepEqual(rows, [
    ["app.translations", "translations", undefined, undefined, "NoCaching"],
    ["background.png", "PNG", 320, 1, "OnDemand"],
    ["data/schedule.csv", "raw", undefined, undefined, "NoCaching"],
    ["dial.png", "ARGB8888RLE", 160, 1, "NoCaching"],
    ["flame.png", "ARGB8888", 24, 4, "NoCaching"],
    ["icons/fan.png", "Alpha8", 32, 1, "NoCaching"],
    ["icons/humidity.svg", "Alpha8", 48, 1, "NoCaching"],
    ["needle.png", "ARGB8888", 160, 1, "OnStartup"],
    ["spinner", "Alpha8", 32, 8, "NoCaching"],
    ["status/signal.png", "Alpha8", 24, 1, "NoCaching"],
  ]);
  assert.deepEqual([assets[1].pixelFormat, assets[7].premultiplied], ["RGB565", true]);
  assert.deepEqual(sections.map(({ name, majorVersion }) => [name, majorVersion]), [["QulResourceData", 1]]);
});

test("the command line writes the bundle that the service gives for a wrapped archive", () =>
  withTempFolder(async (out) => {
    const { code, stderr } = await rsrcd(FOLDER, ["build", "thermostat.qmlproject", "--selector", "night", "-o", out]);
    assert.deepEqual([code, stderr], [0, ""]);
    const archive = zipOf(mapPaths(EXAMPLE, (path) => `thermostat-main/${path}`));
    const bundle = unzip(await okBytes(post("/v1/build?selector=night", archive)));
    assert.deepEqual(readFolder(out), bundle);
    assert.notDeepEqual(bundle["qul_resources_QulResourceData.bin"], await okBytes(build(EXAMPLE, "output=bin")));
  }));

test("--board-defaults replaces the file beside the project, and the report lists a sprite's files", () =>
  withTempFolder(async (out) => {
    writeFolder(out, { "b.qmlprojectconfig": project('MCU.Config { platformOpaquePixelFormat: "RGB332" }') });
    const flags = ["--board-defaults", "b.qmlprojectconfig", "--output", "report", "-o", "."];
    assert.equal((await rsrcd(out, ["build", join(FOLDER, "thermostat.qmlproject"), ...flags])).code, 0);
    const { assets } = JSON.parse(Deno.readTextFileSync(join(out, "report.json")));
    assert.equal(assets[1].pixelFormat, "RGB332");
    assert.deepEqual(assets[8].sources, [1, 2, 3, 4, 5, 6, 7, 8].map((frame) => `images/spinner/${frame}.png`));
  }));

test("rules sent as text are told by their content, and strict makes a typo an error", async () => {
  const rules = `// Icons\n${project('BinaryFiles { files: "a"; MCU.prefx: "b" }')}`;
  const { errors } = await problem(build({ a: "a" }, "strict=true", { rules }), 422, "check_failed");
  assert.equal(errors[0].line, 4);
  assert.match(errors[0].message, /Did you mean "MCU.prefix"/);
});
