/** Finds the files that a job's rules are tried on. */
import { cleanPath, joinPath, pathBelow } from "../../upload/paths.ts";
import { walkFiles } from "../../upload/source_tree.ts";
import type { PlanDraft } from "../plan_draft.ts";
import type { RuleSet } from "../rule_set.ts";
import type { Job } from "./parse_job.ts";

export interface JobInput {
  source: string;
  /** The path below the input folder, which patterns match and the device sees. */
  path: string;
}

/** Where the command line writes, if not only into the job's output folder. */
export interface Destinations {
  out?: string;
  depfile?: string;
}

export interface JobFile extends RuleSet, Destinations {
  /** It came as the `rules` part, so the `file` parts were picked one by one and are not a whole project. */
  sentAlone?: boolean;
}

/** The input folder's files, without the job file and what an earlier run wrote. */
export function listInputs(job: Job, draft: PlanDraft, rules: Partial<JobFile>): JobInput[] {
  const { folder: named, origin } = job.input;
  const folder = draft.find(named, "folder", origin);
  const loose = (rules.loosePaths ?? []).filter((path) => !/(^|\/)\./.test(path));
  if (folder === undefined) {
    if (loose.length === 0) draft.fail(origin, `The input folder "${named}" is missing.`);
    return loose.map((path) => ({ source: path, path }));
  }
  // curl sends a file's name without its folder, unless it is told otherwise.
  const strays = rules.sentAlone ? loose.filter((path) => folder !== "" && !path.includes("/")) : [];
  for (const file of strays.filter((path) => path !== rules.path)) {
    const advice = `Send it with the filename "${joinPath(folder, file)}".`;
    draft.warn({ file }, `This file is left out, as it is not in the input folder. ${advice}`);
  }
  const isOwn = ownFileTest(job, folder, draft, rules);
  return walkFiles(draft.tree, folder, draft.options.limits)
    .filter((source) => !isOwn(source))
    .map((source) => ({ source, path: pathBelow(folder, source)! }));
}

/** Compares real places, since `../project/out` and an absolute path may both mean `out`. */
function ownFileTest(
  job: Job,
  folder: string,
  { tree }: PlanDraft,
  rules: Partial<JobFile>,
): (source: string) => boolean {
  const placeOf = (path: string): string => cleanPath(tree.locate(path));
  const placesOf = (...paths: (string | undefined)[]): string[] =>
    paths.filter((path) => path !== undefined).map(placeOf);
  const outputs = placesOf(job.outputFolder, rules.out);
  const inside = outputs.filter((output) => pathBelow(placeOf(folder), output));
  const files = [
    ...placesOf(rules.path, rules.depfile),
    ...job.rsrc ? outputs.map((output) => joinPath(output, "rsrc.cpp")) : [],
  ];
  return (source) => {
    const place = placeOf(source);
    return files.includes(place) || inside.some((output) => pathBelow(output, place));
  };
}
