import assert from "node:assert/strict";
import { test } from "node:test";
import { findRuleFiles } from "../../web/project/rule_files.ts";

async function starterRules(...paths) {
  const [{ text }] = await findRuleFiles(new Map(paths.map((path) => [path, () => Promise.resolve(new Blob())])));
  return text.split("\n").filter((line) => line.startsWith("*")).map((line) => line.replace(/ +/, " "));
}

test("the starter job converts pictures and music, and copies the rest", async () => {
  assert.deepEqual(await starterRules("a.PNG", "b.png"), ["*.png img hwcolor W12"]);
  assert.deepEqual(await starterRules("tune.ym"), ["*.ym ymm"]);
  assert.deepEqual(await starterRules("a.gif", "tune.YM", "data"), ["*.gif img hwcolor W12", "*.ym ymm", "* copy"]);
});
