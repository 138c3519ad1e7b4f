import type { JsonPath } from "../../text/json_text.ts";
import type { WayOut } from "../answer/result_schema.ts";
import type { Scenario } from "../scenario/scenario.ts";

export interface Edit {
  action: WayOut["action"];
  path: JsonPath;
  value?: unknown;
}

/** A changed copy. It shares all that the edit does not touch. */
export function editScenario(scenario: Scenario, edit: Edit): Scenario {
  return editAt(scenario, edit.path, edit) as Scenario;
}

export function valueAt(scenario: Scenario, path: JsonPath): unknown {
  return path.reduce<unknown>((parent, key) => (parent as Record<PropertyKey, unknown>)[key], scenario);
}

function editAt(parent: unknown, [key, ...rest]: JsonPath, edit: Edit): unknown {
  const old = (parent as Record<PropertyKey, unknown>)[key];
  const value = rest.length > 0 ? editAt(old, rest, edit) : edit.value;
  if (!Array.isArray(parent)) return { ...parent as object, [key]: value };
  const index = key as number;
  if (rest.length > 0 || edit.action === "set") return parent.with(index, value);
  return edit.action === "insert" ? parent.toSpliced(index, 0, value) : parent.toSpliced(index, 1);
}
