import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULT_LIMITS } from "../../../lib/limits.ts";
import { planFiles } from "../../support/plans.ts";
import { empty, errorsOf, module, plan, project, sourcesOf, warningsOf } from "./support.ts";

const uses = (...names) => `ModuleFiles { files: ${JSON.stringify(names.map((name) => `${name}.qmlproject`))} }`;
const IMAGE = 'ImageFiles { files: "a.png" }';

test("a module has its own root and MCU.Config, and the application's board and display", () => {
  const result = plan(`MCU.Config { resourceStorageSection: "App"; displayRotationAngle: 90 } ${uses("m/m")}`, {
    "m/m.qmlproject": module(`MCU.Config { displayRotationAngle: 180 } ${IMAGE}`),
    "m/+big/a.png": "",
    "BoardDefaults.qmlprojectconfig": project('MCU.Config { resourceCachePolicy: "NoCaching" }'),
  }, { selectors: ["big"] });
  const [{ recipe, placement }] = result.assets;
  assert.deepEqual(sourcesOf(result), { "a.png": "m/+big/a.png" });
  assert.deepEqual([recipe.rotation, placement.section, placement.cachePolicy], [90, "QulResourceData", "NoCaching"]);
  assert.match(warningsOf(result).join("\n"), /^m\/m.qmlproject:3: displayRotationAngle has no effect.*$/);
});

test("importPaths and a directory take modules, and no other project", () => {
  const files = {
    "app.qmlproject": project('importPaths: ["."]; ModuleFiles { directory: "lib" }'),
    "lib/one.qmlproject": module(`importPaths: [".."]; ${IMAGE}`),
    "lib/demo.qmlproject": project('ImageFiles { files: "missing.png" }'),
    "lib/broken.qmlproject": "{",
    "imports/deep/two.qmlproject": module('ImageFiles { files: "b.png" }'),
    ...empty("lib/a.png", "imports/deep/b.png"),
  };
  const result = planFiles(files, { entry: "app.qmlproject" });
  assert.deepEqual([sourcesOf(result), result.warnings], [{ "a.png": "lib/a.png", "b.png": "imports/deep/b.png" }, []]);
});

test("a module with a syntax error is reported, even where it was only searched for", () => {
  const errors = errorsOf(() => plan('importPaths: ["m"]', { "m/m.qmlproject": module("x: ") + "?" }));
  assert.match(errors[0], /^m\/m.qmlproject:4: /);
});

test("a cycle is reported with its path, however that is spelt", () => {
  const files = {
    "app/app.qmlproject": project(uses("a")),
    "app/a.qmlproject": module(uses("../lib/b")),
    "lib/b.qmlproject": module(uses("../app/a")),
  };
  assert.match(
    errorsOf(() => planFiles(files)).join(),
    /b.qmlproject:3: .*: a.qmlproject -> ..\/lib\/b.qmlproject -> a.qmlproject\./,
  );
  assert.match(errorsOf(() => plan(uses("app")))[0], /cycle: app.qmlproject -> app.qmlproject/);
});

/** Two modules a level, each using both of the next level. */
function lattice(levels) {
  const next = (level) => level < levels ? uses(`a${level + 1}`, `b${level + 1}`) : IMAGE;
  const modules = Array.from(
    { length: levels },
    (_, i) => ["a", "b"].map((side) => [`${side}${i + 1}.qmlproject`, module(next(i + 1))]),
  );
  return { ...Object.fromEntries(modules.flat()), "a.png": "" };
}

test("a module is read once, down to the limit on depth", () => {
  assert.deepEqual(sourcesOf(plan(uses("a1", "b1"), lattice(32))), { "a.png": "a.png" });
  assert.match(errorsOf(() => plan(uses("a1"), lattice(33)), "limit_exceeded")[0], /^a33.*RSRCD_MAX_RULES_DEPTH/);
});

test("module files and board defaults are held to the limit on size", () => {
  const limits = { ...DEFAULT_LIMITS, rulesBytes: 200 };
  const large = module(" ".repeat(200));
  for (const name of ["m.qmlproject", "BoardDefaults.qmlprojectconfig"]) {
    const work = () =>
      planFiles({ "app.qmlproject": project(uses("m")), [name]: large }, {
        entry: "app.qmlproject",
        options: { limits },
      });
    assert.match(errorsOf(work, "limit_exceeded")[0], new RegExp(`^${name}.*RSRCD_MAX_RULES_KB`));
  }
});

test("two versions of one section are refused, and the board's gives way", () => {
  const version = (major) =>
    `MCU.Config { ResourceStorageSection { name: "QulResourceData"; majorVersion: ${major} } }`;
  const board = { "BoardDefaults.qmlprojectconfig": project(version(1)), "a.png": "" };
  assert.equal(plan(version(2) + IMAGE, board).sections[0].majorVersion, 2);
  const errors = errorsOf(() => plan(version(2) + uses("m"), { "m.qmlproject": module(version(3)) }));
  assert.match(errors[0], /^m.qmlproject:3: .* version 3.0 here and 2.0 at app.qmlproject:3/);
});

test("an upload's application is chosen over modules, board defaults and Design Studio's project", () => {
  const others = {
    "m.qmlproject": module('ImageFiles { files: "m.png" }'),
    "studio.qmlproject": project('JavaScriptFiles {} ImageFiles { directory: "." }'),
    "BoardDefaults.qmlprojectconfig": project(""),
    ...empty("a.png", "m.png"),
  };
  const namesOf = (...args) => Object.keys(sourcesOf(planFiles(...args)));
  const all = { ...others, "mcu.qmlproject": project(IMAGE + uses("part")), "part.qmlproject": project("") };
  assert.deepEqual(namesOf(all), ["a.png"]);
  assert.deepEqual(namesOf(others), ["a.png", "m.png"]);
  assert.deepEqual(namesOf(all, { entry: "m.qmlproject" }), ["m.png"]);
  assert.match(
    errorsOf(() => namesOf({ ...all, "b.qmlproject": project("") }))[0],
    /"b.qmlproject", "mcu.qmlproject"\./,
  );
  assert.match(errorsOf(() => namesOf({ "m.qmlproject": module("") }))[0], /modules and no application/);
  assert.match(errorsOf(() => namesOf(all, { entry: "BoardDefaults.qmlprojectconfig" }))[0], /a board's defaults/);
});
