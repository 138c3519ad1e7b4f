import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { smallestPassing } from "../../../lib/sim/ways_out/smallest_passing.ts";

test("the threshold is found from any guess, in few trials", () => {
  const check = (threshold, guess, granule) => {
    let trials = 0;
    const passes = (value) => ++trials && value >= threshold;
    const found = smallestPassing({ above: 99, max: 4096, granule }, passes, () => guess);
    assert.equal(found, threshold > 4096 ? undefined : Math.ceil(threshold / granule) * granule);
    assert.ok(trials <= 26);
  };
  const threshold = fc.integer({ min: 100, max: 4200 });
  fc.assert(fc.property(threshold, fc.nat(5000), fc.constantFrom(1, 4, 8), check), { seed: 9, numRuns: 500 });
});
