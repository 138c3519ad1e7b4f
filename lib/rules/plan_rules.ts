import { overLimit } from "../limits.ts";
import type { Plan } from "../plan/plan.ts";
import { planJobFile } from "./job/plan_job.ts";
import type { PlanDraft } from "./plan_draft.ts";
import type { RuleSet } from "./rule_set.ts";

/** Parses a rule set of any dialect to the one plan. */
export function planRules(rules: RuleSet, draft: PlanDraft): Plan {
  const { limits } = draft.options;
  if (rules.bytes.length > limits.rulesBytes) throw overLimit("rulesBytes", limits, "The rule set", rules.path);
  return planJobFile(rules, draft);
}
