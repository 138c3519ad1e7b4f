import assert from "node:assert/strict";
import { test } from "node:test";
import { DEFAULT_LIMITS } from "../../../lib/limits.ts";
import { errorsOf, plan, sourcesOf, warningsOf } from "./support.ts";

const namesOf = (...args) => Object.keys(sourcesOf(plan(...args)));

test("base is removed where it matches, and prefix is always added", () => {
  const files = ["img/a.png", "imgs/b.png"];
  for (const [base, prefix] of [["img", "ui"], ["./img/", "/ui/"], ["/img", "qrc:/ui"]]) {
    const body = `ImageFiles { files: ["./img/a.png", "imgs\\\\b.png"]; MCU.base: "${base}"; MCU.prefix: "${prefix}" }`;
    assert.deepEqual(sourcesOf(plan(body, files)), { "ui/a.png": "img/a.png", "ui/imgs/b.png": "imgs/b.png" });
  }
});

test("directory adds the images directly in it to files", () => {
  const files = ["x.png", "d/a.png", "d/B.JPG", "d/.c.png", "d/notes.txt", "d/sub/e.png"];
  const result = plan('ImageFiles { files: ["x.png", "d/a.png"]; directory: "d/" }', files);
  assert.deepEqual(Object.keys(sourcesOf(result)), ["d/B.JPG", "d/a.png", "x.png"]);
  assert.deepEqual([result.skipped.map(({ source }) => source), result.warnings], [["d/notes.txt", "d/sub"], []]);
  assert.deepEqual(namesOf('BinaryFiles { directory: "." }', files), ["x.png"]);
  assert.deepEqual(namesOf('ImageFiles { directory: "d"; recursive: true; filter: "e.*; *.jpg" }', files), [
    "d/B.JPG",
    "d/sub/e.png",
  ]);
  assert.match(warningsOf(plan('ImageFiles { directory: "." }', ["d/a.png"]))[0], /:3: The folder "." holds no file/);
});

test("Design Studio's directories are recursive, and may be missing", () => {
  const files = ["a.png", "Main.qml", "d/b.png", "d/sub/c.png", "outfiles/a.png"];
  const studio = 'JavaScriptFiles { directory: "." }';
  const result = plan(`${studio} ImageFiles { directory: "." } ImageFiles { directory: "asset_imports" }`, files);
  assert.deepEqual([Object.keys(sourcesOf(result)), result.warnings], [["a.png", "d/b.png", "d/sub/c.png"], []]);
  assert.deepEqual(namesOf(`${studio} MCU.Config {} ImageFiles { directory: "d" }`, files), ["d/b.png"]);
});

test("another letter case resolves with a warning, and the name stays as it is listed", () => {
  const result = plan('ImageFiles { files: [\n"img/tire.svg",\n"IMG/B.png"] }', ["img/Tire.svg", "img/b.png"]);
  assert.deepEqual(sourcesOf(result), { "IMG/B.png": "img/b.png", "img/tire.svg": "img/Tire.svg" });
  assert.deepEqual(result.warnings.map(({ line }) => line), [4, 5]);
});

test("each missing file is named at its own line, with a way out", () => {
  const body = 'ImageFiles { files: [\n"d/lgoo.png",\n"d/*.png",\n"d/v.png"]\ndirectory: "e" }';
  assert.deepEqual(errorsOf(() => plan(body, ["d/logo.png", "d/+big/v.png"])), [
    'app.qmlproject:4: The file "d/lgoo.png" is missing. Did you mean "logo.png"?',
    'app.qmlproject:5: The file "d/*.png" is missing. To take all of a folder, use "directory".',
    'app.qmlproject:6: The file "d/v.png" is missing. It exists only in +big: choose a selector.',
    'app.qmlproject:7: The folder "e" is missing.',
  ]);
});

test("a name is claimed once", () => {
  const asFile = "MCU.resourceAsFile: true";
  assert.deepEqual(namesOf('ImageFiles { files: ["a.png", "a.png"] } ImageFiles { files: "./a.png" }'), ["a.png"]);
  const nodes = ['ImageFiles { directory: "." }', `ImageFiles { files: "a.png"; ${asFile} }`];
  for (const order of [nodes, nodes.toReversed()]) assert.equal(plan(order.join("")).assets[0].placement.asFile, true);
  const twice = `ImageFiles { files: "a.png" }\n${nodes[1]}`;
  assert.match(errorsOf(() => plan(twice))[0], /:4: "a.png" is also listed at app.qmlproject:3, with other properties/);
  const clash = 'ImageFiles { files: ["a.png", "d/a.png"]; MCU.base: "d" }';
  assert.match(errorsOf(() => plan(clash, ["a.png", "d/a.png"]))[0], /would both be "a.png"/);
});

test("selectors search depth first, in the order of their list", () => {
  const files = ["i/x.png", "i/+a/x.png", "i/+a/+c/x.png", "i/+b/x.png", "i/+d/+b/x.png", "i/+e/y.png"];
  const pick = (...selectors) => plan('ImageFiles { files: "i/x.png" }', files, { selectors }).assets[0].sources[0];
  assert.equal(pick(), "i/x.png");
  assert.equal(pick("c", "e"), "i/x.png");
  assert.equal(pick("b", "a", "c"), "i/+b/x.png");
  assert.equal(pick("c", "a", "b"), "i/+a/+c/x.png");
  assert.equal(pick("d", "a"), "i/+a/x.png");
  assert.equal(pick("d", "a", "b"), "i/+d/+b/x.png");
});

test("selectors come from the node, else MCU.Config, else the request", () => {
  const files = ["+a/x.png", "+b/x.png", "+c/x.png"];
  const pick = (node, config) =>
    sourcesOf(plan(`MCU.Config { ${config} } ImageFiles { files: "x.png"; ${node} }`, files, { selectors: ["c"] }));
  assert.deepEqual(pick('fileSelector: ["a"]', 'fileSelector: ["b"]'), { "x.png": "+a/x.png" });
  assert.deepEqual(pick('MCU.fileSelector: ["a"]', ""), { "x.png": "+a/x.png" });
  assert.deepEqual(pick("", 'fileSelector: ["b"]'), { "x.png": "+b/x.png" });
  assert.deepEqual(pick("", ""), { "x.png": "+c/x.png" });
});

test("a directory shows its variants, and a + folder higher up is a plain folder", () => {
  const files = ["+a/d/x.png", "+a/d/+a/y.png", "d/x.png"];
  const result = plan('ImageFiles { files: "d/x.png"; directory: "+a/d"; fileSelector: "a" }', files);
  assert.deepEqual(sourcesOf(result), {
    "+a/d/x.png": "+a/d/x.png",
    "+a/d/y.png": "+a/d/+a/y.png",
    "d/x.png": "d/x.png",
  });
});

test("forty nested selectors do not cost every order of them", () => {
  const selectors = Array.from({ length: 40 }, (_, i) => `s${i}`);
  const deep = `${selectors.map((name) => `+${name}`).reverse().join("/")}/x.png`;
  const files = [deep, ...selectors.map((name) => `+${name}/other.png`)];
  assert.deepEqual(sourcesOf(plan('ImageFiles { files: "x.png" }', files, { selectors })), { "x.png": deep });
});

test("going over one folder without end meets the limit on files", () => {
  const files = Array.from({ length: 50 }, (_, i) => `${i}.png`);
  const limits = { ...DEFAULT_LIMITS, files: 60 };
  const work = () => plan('ImageFiles { directory: "." }'.repeat(1000), files, { limits });
  assert.match(errorsOf(work, "limit_exceeded")[0], /RSRCD_MAX_FILES/);
});

test("a sprite is named after its folder, and a sheet after its file", () => {
  const files = ["i/run/10.png", "i/run/2.png", "i/run/01.png", "i/idle/1.png"];
  const sprites = (listing) =>
    sourcesOf(plan(`ImageFiles { ${listing}; MCU.base: "i"; MCU.resourceAnimatedSprite: true }`, files));
  assert.deepEqual(sprites('directory: "i/run"'), { run: "i/run/01.png i/run/2.png i/run/10.png" });
  assert.deepEqual(sprites('files: ["i/run/2.png", "i/idle/1.png", "i/run/01.png", "i/run/2.png"]'), {
    idle: "i/idle/1.png",
    "idle/1.png": "i/idle/1.png",
    run: "i/run/2.png i/run/01.png i/run/2.png",
  });
  assert.deepEqual(sprites('files: ["i/run/2.png", "i/run/10.png"]; MCU.resourceAnimatedSpriteFrameWidth: 8'), {
    "run/10.png": "i/run/10.png",
    "run/2.png": "i/run/2.png",
  });
  const atTop = plan('ImageFiles { directory: "."; MCU.resourceAnimatedSprite: true }', ["f10.png", "f9.png"]);
  assert.deepEqual(sourcesOf(atTop), { "f9.png": "f9.png f10.png" });
});
