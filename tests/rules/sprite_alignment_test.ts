import assert from "node:assert/strict";
import { test } from "node:test";
import { planFiles } from "../support/plans.ts";

test("a sprite's payload and its frames both take the stricter alignment", () => {
  for (const field of ["alignment", "frameAlignment"]) {
    const rules = JSON.stringify({ assets: [{ files: "a.png", format: "picture", sprite: {}, [field]: 32 }] });
    const [{ placement, recipe }] = planFiles({ "rsrcd.json": rules, "a.png": "" }).assets;
    assert.deepEqual([placement.alignment, recipe.frameAlignment], [32, 32]);
  }
});
