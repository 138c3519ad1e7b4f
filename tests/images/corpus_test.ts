import assert from "node:assert/strict";
import { test } from "node:test";
import { corpusFile, needsCorpus } from "../support/files.ts";
import { assertSamePicture, decode, readWithLibpng } from "./support.ts";

test("every case of the corpus gives the expected pixels", needsCorpus, async () => {
  const cases = JSON.parse(new TextDecoder().decode(corpusFile("images/cases.json")));
  const failures = [];
  for (const { file, expected, ...tolerance } of cases) {
    try {
      const truth = await readWithLibpng(corpusFile(`images/${expected}`));
      assertSamePicture(await decode(corpusFile(`images/${file}`)), truth, tolerance);
    } catch (error) {
      failures.push(`${file}: ${error.message}`);
    }
  }
  assert.ok(cases.length > 200);
  assert.deepEqual(failures, []);
});
