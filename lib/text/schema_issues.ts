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
      : unknownWord("value", String(given), known);
  }
  return undefined;
}

/** `assets[2].dither: Unknown value "difusion". Did you mean "diffusion"?` */
export function describeIssue({ path, message }: z.core.$ZodIssue): string {
  const place = path.map((key) => typeof key === "number" ? `[${key}]` : `.${String(key)}`).join("").replace(/^\./, "");
  return place === "" ? message : `${place}: ${message}`;
}
