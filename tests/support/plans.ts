import assert from "node:assert/strict";
import { RsrcError } from "../../lib/errors.ts";
import { DEFAULT_LIMITS } from "../../lib/limits.ts";
import { planUpload } from "../../lib/rules/plan_upload.ts";
import { toBytes } from "./uploads.ts";

/** Plans an upload of `files` (path to text or bytes) in this process. */
export function planFiles(files, { options = {}, ...listing } = {}) {
  const ruleFiles = new Map(Object.entries(files).map(([path, content]) => [path, toBytes(content)]));
  const paths = [...ruleFiles.keys()];
  const allOptions = { limits: DEFAULT_LIMITS, ...options };
  return planUpload({ paths, loosePaths: [], ruleFiles, options: allOptions, ...listing }).plan;
}

/** The faults of the RsrcError that `work` must throw. */
export function faultsOf(work, code = "bad_rules") {
  try {
    work();
  } catch (error) {
    if (!(error instanceof RsrcError)) throw error;
    assert.equal(error.code, code, error.message);
    return error.faults;
  }
  assert.fail("Nothing was refused");
}
