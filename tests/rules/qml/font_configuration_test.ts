import assert from "node:assert/strict";
import { test } from "node:test";
import { plan } from "./support.ts";

test("FontConfiguration gives font settings, below those of MCU.Config", () => {
  const body = `FontConfiguration { MCU.fontEngine: "Spark"; fontFilesStorageSection: "F"; MCU.gone: 1 }
    FontFiles { files: "a.ttf"; MCU.Rsrcd.pixelSizes: 9 }`;
  const { assets: [font], warnings } = plan(body, ["a.ttf"]);
  assert.deepEqual([font.recipe.format, font.placement.section, warnings], ["copy", "F", []]);
  assert.equal(plan(`MCU.Config { fontEngine: "Static" } ${body}`, ["a.ttf"]).assets[0].name, "a.font");
});
