import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { z } from "zod";
import { DEFAULT_LIMITS } from "../../lib/limits.ts";
import { parseJson } from "../../lib/text/json_text.ts";
import { faultsOf } from "../support/plans.ts";
import { toBytes } from "../support/uploads.ts";

const schema = z.strictObject({ size: z.int(), modes: z.array(z.enum(["fast", "slow"])).optional() });
const parse = (text, shape = schema) =>
  parseJson({ file: "a.json", bytes: toBytes(text), code: "bad_rules" }, shape, DEFAULT_LIMITS).value;

test("JSON may have a BOM, be UTF-16, and hold comments and trailing commas", () => {
  for (const text of ['\uFEFF{"size": 1}', Buffer.from('\uFEFF{"size":1}', "utf16le"), '// a\n{"size": 1, /* b */}']) {
    assert.deepEqual(parse(text), { size: 1 });
  }
});

test("each fault has its line and a suggestion", () => {
  assert.deepEqual(faultsOf(() => parse('{\r\n"szie": 1,\r\n"modes": [\r\n"fast",\r\n"slwo"]}')), [
    { file: "a.json", line: 1, message: "size: This is required." },
    { file: "a.json", line: 5, message: 'modes[1]: Unknown value "slwo". Did you mean "slow"?' },
    { file: "a.json", line: 2, message: 'Unknown name "szie". Did you mean "size"?' },
  ]);
});

test("bad syntax, an empty file and a repeated key are refused", () => {
  assert.deepEqual(faultsOf(() => parse('{\n"size": 1\n"modes": []}')), [
    { file: "a.json", line: 3, message: "This is not valid JSON: comma expected." },
  ]);
  assert.match(faultsOf(() => parse(""))[0].message, /value expected/);
  assert.match(faultsOf(() => parse('{"size": 1, "size": 2}'))[0].message, /"size" is given twice/);
});

test("a value's line is found behind nested siblings, and __proto__ is a key like any other", () => {
  const text = '{"a": [[1, {"b": 2}],\n{"b":\n3}],\n"__proto__": {"size": 1}}';
  const source = { file: "a.json", bytes: toBytes(text), code: "bad_rules" };
  const { value, lineOf } = parseJson(source, z.unknown(), DEFAULT_LIMITS);
  assert.deepEqual(value, JSON.parse(text));
  const paths = [["a", 0, 1, "b"], ["a", 1], ["a", 1, "b"], ["a", 1, "c", 0], ["__proto__"], ["b"]];
  assert.deepEqual(paths.map(lineOf), [1, 2, 3, 2, 4, 1]);
});

test("nesting is limited to 32 levels", () => {
  const nested = (depth) => "[".repeat(depth) + '"[["' + "]".repeat(depth);
  assert.equal(parse(nested(32), z.array(z.unknown())).length, 1);
  assert.match(faultsOf(() => parse(nested(33)), "limit_exceeded")[0].message, /RSRCD_MAX_RULES_DEPTH/);
});
