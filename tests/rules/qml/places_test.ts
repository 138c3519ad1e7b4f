import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { planOnDisk } from "../../../cli/plan_on_disk.ts";
import { DEFAULT_LIMITS } from "../../../lib/limits.ts";
import { withTempFolder } from "../../support/files.ts";
import { planFiles } from "../../support/plans.ts";
import { toBytes, writeFolder } from "../../support/uploads.ts";
import { empty, errorsOf, module, project, sourcesOf, warningsOf } from "./support.ts";

const IMAGE = 'ImageFiles { files: "img/a.png" }';
const BOARD = "BoardDefaults.qmlprojectconfig";
const board = (section) => project(`MCU.Config { resourceStorageSection: "${section}" }`);

/** The plan of `entry`, which must be the same on disk as in an upload. */
const planBothWays = (files, entry, options = {}) =>
  withTempFolder((folder) => {
    writeFolder(folder, { ...files, ".git/HEAD": "" });
    const { plan } = planOnDisk([join(folder, entry)], { limits: DEFAULT_LIMITS, ...options });
    assert.deepEqual(plan, planFiles(files, { entry, options }));
    return plan;
  });

test("paths start from projectRootPath, and names never climb", async () => {
  const files = { "p/app.qmlproject": project(`projectRootPath: ".."; ${IMAGE}`), "img/a.png": "" };
  assert.deepEqual(sourcesOf(await planBothWays(files, "p/app.qmlproject")), { "img/a.png": "../img/a.png" });
  files["p/app.qmlproject"] = project('ImageFiles { files: "../img/a.png"; MCU.prefix: "ui" }');
  assert.deepEqual(sourcesOf(await planBothWays(files, "p/app.qmlproject")), { "ui/img/a.png": "../img/a.png" });
});

test("an absolute root from another machine is found by its last folders", async () => {
  for (const root of ["/nowhere/ci/ui/assets", "C:\\\\work\\\\ui\\\\assets\\\\"]) {
    const body = `projectRootPath: "${root}"; ${IMAGE} BinaryFiles { files: "${root}/b" }`;
    const files = {
      "ui/p/app.qmlproject": project(body),
      ...empty("ui/assets/img/a.png", "ui/assets/b", "ui/p/assets/c"),
    };
    const plan = await planBothWays(files, "ui/p/app.qmlproject");
    assert.deepEqual(plan.assets.map(({ name }) => name), ["b", "img/a.png"]);
    assert.match(plan.assets[1].sources[0], /assets\/img\/a.png$/);
    assert.deepEqual(plan.warnings, []);
  }
});

test("with no such folders, the nearest one that holds the files stands in, with a warning", async () => {
  const files = { "p/app.qmlproject": project(`projectRootPath: "/nowhere/ui"; ${IMAGE}`), "img/a.png": "" };
  const plan = await planBothWays(files, "p/app.qmlproject");
  assert.deepEqual(sourcesOf(plan), { "img/a.png": "../img/a.png" });
  assert.match(warningsOf(plan).join(), /^app.qmlproject:3: projectRootPath .* paths start from "\.\."/);
});

test("an absolute root that exists is used on disk, and never by an upload", () =>
  withTempFolder((folder) => {
    const text = project(`projectRootPath: ${JSON.stringify(join(folder, "far"))}; ${IMAGE}`);
    writeFolder(folder, { "p/app.qmlproject": text, "far/img/a.png": "far", "p/img/a.png": "near" });
    const { plan, tree } = planOnDisk([join(folder, "p/app.qmlproject")], { limits: DEFAULT_LIMITS });
    assert.deepEqual([plan.assets[0].name, tree.read(plan.assets[0].sources[0])], ["img/a.png", toBytes("far")]);
    assert.match(errorsOf(() => planFiles({ "app.qmlproject": text }))[0], /"img\/a.png" is missing/);
  }));

test("a rules part finds its files, even as a module whose root is above it", () => {
  const rules = { path: "rules", bytes: toBytes(module(`projectRootPath: ".."; ${IMAGE}`)) };
  for (const path of ["img/a.png", "wrapper/img/a.png"]) {
    assert.deepEqual(planFiles(empty(path), { rules }).assets.map(({ name }) => name), ["img/a.png"]);
  }
});

test("a module's missing file is not hidden by a place where the module is not found", () => {
  const rules = { path: "rules", bytes: toBytes(project('importPaths: ["m"]')) };
  const files = { "m/m.qmlproject": module('ImageFiles { files: ["a.png", "b.png"] }') };
  assert.equal(errorsOf(() => planFiles(files, { rules })).length, 2);
});

test("board defaults are found beside the project, in its root, below, and then above", async () => {
  const files = {
    "top/p/app.qmlproject": project(`projectRootPath: "../root"; ${IMAGE}`),
    "top/root/img/a.png": "",
    "top/p/demo/demo.qmlproject": project(""),
    [`top/p/demo/${BOARD}`]: board("OfAnother"),
  };
  const sectionOf = async () => (await planBothWays(files, "top/p/app.qmlproject")).sections[0].name;
  assert.equal(await sectionOf(), "QulResourceData");
  const places = { Above: "", Below: "top/p/platform/boards/x/cmake/", Root: "top/root/", Beside: "top/p/" };
  for (const [section, folder] of Object.entries(places)) {
    files[folder + BOARD] = board(section);
    assert.equal(await sectionOf(), section);
  }
});

test("a selector chooses among several boards", async () => {
  const files = {
    "app.qmlproject": project(IMAGE),
    "img/a.png": "",
    "boards/stm/cmake/BoardDefaults_32bpp_default.qmlprojectconfig": board("Stm"),
    "boards/stm/cmake/BoardDefaults_16bpp.qmlprojectconfig": board("Stm16"),
    [`boards/nxp/cmake/${BOARD}`]: board("Nxp"),
  };
  assert.match(errorsOf(() => planFiles(files))[0], /several boards: "boards\/nxp.*", "boards\/stm/);
  assert.equal((await planBothWays(files, "app.qmlproject", { selectors: ["big", "stm"] })).sections[0].name, "Stm");
  assert.equal((await planBothWays(files, "app.qmlproject", { selectors: ["16bpp"] })).sections[0].name, "Stm16");
});

test("an upload's only board defaults count wherever they lie", () => {
  const files = { "app/app.qmlproject": project(IMAGE), "app/img/a.png": "", [`sdk/${BOARD}`]: board("Sdk") };
  assert.equal(planFiles(files).sections[0].name, "Sdk");
});
