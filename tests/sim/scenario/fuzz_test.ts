import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { basename, dirname } from "node:path";
import { test } from "node:test";
import * as fc from "fast-check";
import { DEFAULT_BOARD } from "../../../lib/boards/known_boards.ts";
import { DEFAULT_LIMITS } from "../../../lib/limits.ts";
import { simulationSchema } from "../../../lib/sim/answer/result_schema.ts";
import { simulate } from "../../../lib/sim/simulate.ts";
import { damaged, FUZZ, resultOrRefusal } from "../../support/fuzz.ts";
import { editedJson } from "../../support/json_edits.ts";
import { toBytes } from "../../support/uploads.ts";
import { example, examplePath } from "../support.ts";

const limits = { ...DEFAULT_LIMITS, simulationSteps: 2000, simulationEvents: 20_000 };
const NAMES = readdirSync(dirname(examplePath("any"))).sort().map((name) => basename(name, ".json"));
const NUMBERS = [0, 1, -1, 3, 0.001, 255, 65536, 2 ** 31, 2 ** 32, 1e308];
const INHERITED_NAMES = ["constructor", "__proto__", "toString"];

async function checkScenario(content) {
  const file = { path: "a.json", bytes: toBytes(content) };
  const work = () => simulate(file, { assets: [], board: DEFAULT_BOARD, limits });
  const result = await resultOrRefusal(work, ["bad_scenario", "limit_exceeded"]);
  // JSON turns NaN and Infinity into null, which the schema then refuses.
  if (result) assert.equal(simulationSchema.safeParse(JSON.parse(JSON.stringify(result))).error, undefined);
}

const partsOf = (node) =>
  typeof node === "object" && node !== null ? [node, ...Object.values(node).flatMap(partsOf)] : [node];

test("a scenario with any value in any place gives a result or a typed error", async () => {
  const scenarios = NAMES.map(example);
  const values = fc.oneof(
    fc.constantFrom(...NUMBERS, ...INHERITED_NAMES, undefined),
    fc.constantFrom(...scenarios.flatMap(partsOf)),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const edited = fc.oneof(...scenarios.map((scenario) => editedJson(scenario, values, INHERITED_NAMES)));
  await fc.assert(fc.asyncProperty(edited, checkScenario), FUZZ);
});

test("a scenario with damaged bytes gives a result or a typed error", async () => {
  const files = damaged(NAMES.map((name) => Deno.readFileSync(examplePath(name))));
  await fc.assert(fc.asyncProperty(files, checkScenario), FUZZ);
});
