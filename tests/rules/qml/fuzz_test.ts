import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import * as fc from "fast-check";
import { RsrcError } from "../../../lib/errors.ts";
import { SECTION_NAME } from "../../../lib/plan/placement.ts";
import { VOCABULARIES } from "../../../lib/rules/qml/properties.ts";
import { ROOT } from "../../support/files.ts";
import { planFiles } from "../../support/plans.ts";
import { readFolder, toText } from "../../support/uploads.ts";
import { project } from "./support.ts";

const FUZZ = { seed: 1, numRuns: Number(Deno.env.get("RSRCD_FUZZ_RUNS") ?? 300) };
const EXAMPLE = readFolder(join(ROOT, "examples/qt"));
const RULE_FILES = Object.keys(EXAMPLE).filter((path) => path.includes(".qmlproject")).sort();

function plansOrRefuses(path, content) {
  try {
    for (const { name, placement } of planFiles({ ...EXAMPLE, [path]: content }).assets) {
      assert.doesNotMatch(name, /^$|^\/|(^|\/)\.\.?(\/|$)/);
      assert.match(placement.section, SECTION_NAME);
    }
  } catch (error) {
    if (!(error instanceof RsrcError) || error.faults.length === 0) throw error;
  }
}

test("damaged project files give a plan or a typed error", () => {
  const piece = fc.oneof(
    fc.constantFrom(..."{}[]\"'\\:,.\n-", "/*", "//", "1e999", "\\u0000"),
    fc.string({ unit: "binary" }),
  );
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(12), piece), { minLength: 1, maxLength: 3 });
  const property = fc.property(fc.constantFrom(...RULE_FILES), edits, (path, changes) => {
    const edit = (text, [at, cut, put]) => text.slice(0, at % text.length) + put + text.slice(at % text.length + cut);
    plansOrRefuses(path, changes.reduce(edit, toText(EXAMPLE[path])));
  });
  fc.assert(property, FUZZ);
});

test("any value in any property gives a plan or a typed error", () => {
  const words = ["", ".", "..", "/", "C:/", "../..", "images", "images/dial.png", "night", "OnDemand", "__proto__"];
  const scalar = fc.constantFrom(...words, ...RULE_FILES, true, false, 0, 1, 8, 90, -1, 0.5, 1e21);
  const value = fc.oneof(
    scalar,
    scalar,
    fc.array(fc.oneof(scalar, fc.array(scalar, { maxLength: 3 })), { maxLength: 2 }),
  );
  const properties = (type) =>
    fc.array(fc.tuple(fc.constantFrom(...VOCABULARIES[type].keys()), value), { maxLength: 2 })
      .map((pairs) => pairs.map(([name, given]) => `${name}: ${JSON.stringify(given)}`).join("\n"));
  const node = fc.constantFrom(...Object.keys(VOCABULARIES)).chain((type) =>
    properties(type).map((body) => {
      if (type === "Project") return body;
      if (type === "ResourceStorageSection") return `MCU.Config { ${type} { ${body} } }`;
      return `${type} { ${type.endsWith("Files") ? 'directory: "images"' : ""}\n${body} }`;
    })
  );
  const property = fc.property(fc.constantFrom(...RULE_FILES), fc.array(node, { maxLength: 3 }), (path, nodes) => {
    plansOrRefuses(path, project(nodes.join("\n")));
  });
  fc.assert(property, FUZZ);
});
