import assert from "node:assert/strict";
import { test } from "node:test";
import { corpusFile, needsCorpus } from "../support/files.ts";
import { needsPrograms } from "../support/programs.ts";
import { assertSamePicture, decode, pixelsOf, readWithLibpng } from "./support.ts";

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

test("the CMYK JPEGs show the same picture as the RGB one", needsCorpus, async () => {
  const truth = await readWithLibpng(corpusFile("images/expected/444.jpg.png"));
  for (const name of ["cmyk_pil.jpg", "ycck_im.jpg"]) {
    assertSamePicture(await decode(corpusFile(`images/saved/${name}`)), truth, { maxMeanError: 5 });
  }
});

test("an SVG's text is drawn", { skip: needsCorpus.skip || needsPrograms("fc-list").skip }, async () => {
  const inked = pixelsOf(await decode(corpusFile("images/saved/text.svg"))).filter(([red]) => red < 128);
  assert.ok(inked.length > 200 && inked.length < 1000, `${inked.length} dark pixels`);
});
