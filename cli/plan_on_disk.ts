/** Plans either of the command line's two forms from the files on disk. */
import { basename, dirname, relative } from "node:path";
import type { Plan } from "../lib/plan/plan.ts";
import { planFolder } from "../lib/rules/job/plan_one_rule.ts";
import { PlanDraft, type PlanOptions } from "../lib/rules/plan_draft.ts";
import { planRules } from "../lib/rules/plan_rules.ts";
import { DiskTree } from "../lib/upload/disk_tree.ts";
import { readUserFile, UsageError, userPath } from "./command_line.ts";

export interface DiskPlan {
  plan: Plan;
  tree: DiskTree;
}

export function planOnDisk(positionals: string[], options: PlanOptions): DiskPlan {
  if (positionals.length === 1) {
    const { bytes } = readUserFile(positionals[0]);
    const place = userPath(positionals[0]);
    const tree = new DiskTree(dirname(place));
    const rules = { path: basename(place).normalize("NFC"), bytes, loosePaths: [] };
    return { plan: planRules(rules, new PlanDraft(tree, options)), tree };
  }
  if (positionals.length < 3) throw new UsageError("Give a rule file, or two folders and a format.");
  const tree = new DiskTree(userPath("."));
  // Both relative, so that an output folder inside the input folder is seen to be so.
  const folders = positionals.slice(0, 2).map((folder) => relative(tree.root, userPath(folder)));
  return { plan: planFolder(tree, [...folders, ...positionals.slice(2)], options), tree };
}
