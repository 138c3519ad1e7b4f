import assert from "node:assert/strict";
import { test } from "node:test";
import { plan, planImage, sourcesOf, warningsOf } from "./support.ts";

const RLE = 'resourceImagePixelFormat: "AutomaticCompressedLossless"';

test("a node's own property that is left nothing to do is a warning, and a default is not", () => {
  const cases = [
    ['resourceAlphaOptions: "Never"', RLE],
    ["Experimental.resourceOptimizeMonochromeToAlpha8: true", 'resourceImagePixelFormat: "ARGB8888"'],
    ['base: "imgs"', ""],
  ];
  for (const [property, config] of cases) {
    assert.match(warningsOf(planImage(`MCU.${property}`, config)).join(), /^app.qmlproject:4: MCU\S+ has no effect/);
    assert.deepEqual(warningsOf(planImage("", `${property}; ${config}`)), []);
  }
  const scale = "MCU.Experimental.resourceSVGScale: 2; MCU.Experimental.resourceEnableSVGScaling: true";
  assert.match(warningsOf(planImage(scale)).join(), /no SVG file/);
  assert.deepEqual(warningsOf(plan(`ImageFiles { files: ["a.png", "b.svg"]; ${scale} }`, ["a.png", "b.svg"])), []);
  assert.match(warningsOf(planImage('filter: "*.svg"')).join(), /needs "directory"/);
  assert.match(warningsOf(plan('BinaryFiles { files: "a.png"; MCU.base: "data" }')).join(), /MCU.base has no effect/);
});

test("a node opts out of an inherited frame size", () => {
  const spriteOf = (node) => planImage(node, "resourceAnimatedSpriteFrameWidth: 8").assets[0].recipe.sprite;
  assert.deepEqual(spriteOf(""), { frameWidth: 8 });
  assert.equal(spriteOf("MCU.resourceAnimatedSprite: false"), undefined);
});

test("a filter may be empty, or a list", () => {
  const taken = (filter) =>
    Object.keys(sourcesOf(plan(`ImageFiles { directory: "."; filter: ${filter} }`, ["a.png", "b.svg", "c.jpg"])));
  assert.deepEqual(taken('""'), ["a.png", "b.svg", "c.jpg"]);
  assert.deepEqual(taken('["*.png", "*.svg;"]'), ["a.png", "b.svg"]);
});

test("a default list of selectors that undoes the request's says so", () => {
  const body = 'MCU.Config { fileSelector: ["day"] }\nImageFiles { files: "a.png" }';
  const warnings = (...selectors) => warningsOf(plan(body, ["a.png", "+night/a.png", "+day/a.png"], { selectors }));
  assert.match(warnings("night").join(), /^app.qmlproject:3: fileSelector .* "\+night" is not used/);
  assert.deepEqual(warnings("day", "stm32"), []);
});
