/** Puts what zod finds into the words of our other errors, with suggestions for typos. */
import type { z } from "zod";
import { unknownWord } from "./suggest.ts";

/** A zod error map. Issues that it leaves alone keep zod's own wording. */
export function explainIssue(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === "unrecognized_keys") {
    const known = Object.keys((issue.inst as z.ZodObject | undefined)?.shape ?? {});
    return issue.keys.map((key) => unknownWord("name", key, known)).join(" ");
  }
  if (issue.input === undefined) return "This is required.";
  if (issue.code === "invalid_value" && typeof issue.input === "string") {
    return unknownWord("value", issue.input, issue.values.map(String));
  }
  if (issue.code === "invalid_union" && typeof issue.discriminator === "string" && Array.isArray(issue.options)) {
    const given = (issue.input as Record<string, unknown>)[issue.discriminator];
    const known = issue.options.filter((option) => option !== undefined).map(String);
    return given === undefined
      ? `This is required. Use one of: ${known.join(", ")}.`
      : unknownWord("value", typeof given === "string" ? given : JSON.stringify(given), known);
  }
  return undefined;
}

/** `assets[2].dither: Unknown value "difusion". Did you mean "diffusion"?` */
export function describeIssue({ path, message }: z.core.$ZodIssue): string {
  const place = path.map((key) => typeof key === "number" ? `[${key}]` : `.${String(key)}`).join("").replace(/^\./, "");
  return place === "" ? message : `${place}: ${message}`;
}

/** Looks inside a failed union or record key: the one choice that has the value's type says best what is wrong. */
export function specificIssues(issue: z.core.$ZodIssue): z.core.$ZodIssue[] {
  const choices = issue.code === "invalid_union" ? issue.errors : issue.code === "invalid_key" ? [issue.issues] : [];
  const ofSameType = choices.filter((issues) => !issues.some(isWrongType));
  if (ofSameType.length !== 1) return [issue];
  return ofSameType[0].flatMap((inner) => specificIssues({ ...inner, path: [...issue.path, ...inner.path] }));
}

function isWrongType({ code, path, message }: z.core.$ZodIssue): boolean {
  // An enum calls a value of any type invalid, and gets our wording only for text.
  return path.length === 0 && (code === "invalid_type" || (code === "invalid_value" && !message.startsWith("Unknown")));
}
