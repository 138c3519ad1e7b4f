import assert from "node:assert/strict";
import { RsrcError } from "../../lib/errors.ts";

export { damaged, FUZZ } from "../images/support.ts";

/** What `work` gives, or undefined if it is refused with one of `codes` and a cause. Any other error fails the test. */
export async function resultOrRefusal(work, codes) {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof RsrcError) || !codes.includes(error.code)) throw error;
    assert.ok(error.faults.length > 0);
    for (const { message } of error.faults) {
      assert.doesNotMatch(message, /^$|\[object |Cannot read propert|is not a function/);
    }
  }
}
