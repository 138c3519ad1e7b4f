import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { firstMatcher, wildcardMatcher } from "../../lib/text/wildcard.ts";

test("a pattern matches what the equal regular expression does", () => {
  const text = (chars) => fc.string({ unit: fc.constantFrom(...chars), maxLength: 8 });
  fc.assert(
    fc.property(text("abA/*?"), text("abB/*😀"), (pattern, path) => {
      const expression = new RegExp(`^${pattern.replaceAll("?", ".").replaceAll("*", ".*")}$`, "iu");
      assert.equal(wildcardMatcher(pattern)(path), expression.test(path));
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test("the first pattern that matches is found, whether plain or wild", () => {
  const text = (chars) => fc.string({ unit: fc.constantFrom(...chars), maxLength: 2 });
  fc.assert(
    fc.property(fc.array(text("abA*?")), text("abB"), (patterns, path) => {
      const expected = patterns.findIndex((pattern) => wildcardMatcher(pattern)(path));
      assert.equal(firstMatcher(patterns, () => {})(path), expected);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("only ASCII case is ignored", () => {
  assert.deepEqual(["ÄB", "äb"].map(wildcardMatcher("Äb")), [true, false]);
});

test("a pattern that ruins a backtracking matcher still ends", () => {
  assert.equal(wildcardMatcher(`${"*a".repeat(200)}b`)("a".repeat(1000)), false);
});
