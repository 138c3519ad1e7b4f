/** Applies a job's rules to the files of its input folder. */
import { DEFAULT_BOARD } from "../../boards/known_boards.ts";
import { assetName } from "../../plan/asset_name.ts";
import type { Plan } from "../../plan/plan.ts";
import { firstMatcher } from "../../text/wildcard.ts";
import { joinPath, pathBelow } from "../../upload/paths.ts";
import { walkFiles } from "../../upload/source_tree.ts";
import type { PlanDraft } from "../plan_draft.ts";
import type { RuleSet } from "../rule_set.ts";
import type { Conversion } from "./job_action.ts";
import { type Job, type JobRule, parseJob } from "./parse_job.ts";

export interface JobInput {
  source: string;
  /** The path below the input folder, which patterns match and the device sees. */
  path: string;
}

export function planJobFile(rules: RuleSet, draft: PlanDraft): Plan {
  const job = parseJob(rules, draft);
  if (job) return applyJob(job, listInputs(job, draft, rules), draft);
  return draft.finish({ container: "files", board: DEFAULT_BOARD });
}

export function applyJob(job: Job, inputs: readonly JobInput[], draft: PlanDraft): Plan {
  const board = draft.options.board ?? DEFAULT_BOARD;
  const firstMatch = firstMatcher(job.rules.map(({ pattern }) => pattern), draft.spendSteps);
  const unused = new Set(job.rules);
  for (const { source, path } of inputs) {
    const rule: JobRule | undefined = job.rules[firstMatch(path)];
    if (!rule) {
      draft.skip(source, "No rule matches it.");
      draft.warn({ file: source }, 'No rule matches this file. Add a rule for it, or a last line "* skip".');
      continue;
    }
    const firstUse = unused.delete(rule);
    const { action, origin } = rule;
    if (typeof action === "string") passOver(source, rule, job, draft);
    else {
      const conversion = job.rsrc ? withoutSideFiles(action) : action;
      if (firstUse && conversion !== action) {
        draft.warn(origin, 'Side files and "enriched" have no effect under "rsrc".');
      }
      draft.add({ name: assetName(path, conversion.recipe, board), sources: [source], ...conversion, origin });
    }
  }
  for (const { pattern, action, origin } of unused) {
    // A closing "* skip" is a statement of intent, not a mistake.
    if (pattern === "*" && action === "skip") continue;
    draft.warn(origin, `The pattern "${pattern}" matches no file that an earlier rule has not taken.`);
  }
  const heap = job.heapBytes === undefined ? undefined : { size: job.heapBytes };
  return draft.finish({ container: job.rsrc ? "rsrcfs" : "files", board, heap, outputFolder: job.outputFolder });
}

/** The input folder's files, without the job file and what an earlier run wrote. */
export function listInputs(job: Job, draft: PlanDraft, rules?: RuleSet): JobInput[] {
  const { folder: named, origin } = job.input;
  const folder = draft.find(named, "folder", origin);
  if (folder === undefined) {
    const loose = (rules?.loosePaths ?? []).filter((path) => !/(^|\/)\./.test(path));
    if (loose.length === 0) draft.fail(origin, `The input folder "${named}" is missing.`);
    return loose.map((path) => ({ source: path, path }));
  }
  const outputInside = pathBelow(folder, job.outputFolder) !== undefined && job.outputFolder !== folder;
  const isOwn = (source: string): boolean =>
    source === rules?.path || (job.rsrc && source === joinPath(job.outputFolder, "rsrc.cpp")) ||
    (outputInside && pathBelow(job.outputFolder, source) !== undefined);
  return walkFiles(draft.tree, folder, draft.options.limits)
    .filter((source) => !isOwn(source))
    .map((source) => ({ source, path: pathBelow(folder, source)! }));
}

function passOver(source: string, { action, origin }: JobRule, { rsrc }: Job, draft: PlanDraft): void {
  if (action === "skip") return draft.skip(source, "A rule skips it.");
  if (!rsrc) {
    return draft.fail(
      origin,
      `Cannot make "${source}" a "${action}" file: rsrcd does not render music to WAV. Use "ymm".`,
    );
  }
  draft.skip(source, `"${action}" files are left out under "rsrc".`);
  draft.warn(origin, `"${source}" is skipped: "${action}" files are left out under "rsrc".`);
}

function withoutSideFiles(conversion: Conversion): Conversion {
  const { recipe } = conversion;
  if (recipe.format !== "ham" || (recipe.sideFiles.length === 0 && !recipe.enriched)) return conversion;
  return { ...conversion, recipe: { ...recipe, sideFiles: [], enriched: false } };
}
