import type { Fault } from "../../errors.ts";
import type { Finding } from "./result_schema.ts";

/** A finding as one line of an error or warning, with its ways out. */
export function findingFault(finding: Finding, file: string | undefined): Fault {
  const { message, timeMs, path, line, count, waysOut } = finding;
  const facts = [line !== undefined && path, timeMs > 0 && `at ${timeMs} ms`, count > 1 && `${count} times`];
  const place = facts.filter(Boolean).join(", ");
  const text = [message, place && `(${place})`, ...waysOut.map((way) => way.message)].filter(Boolean).join(" ");
  return { file, line, message: text };
}

/** Under `strict`, warnings count as errors. */
export function fails({ severity }: Finding, strict: boolean): boolean {
  return severity === "error" || (strict && severity === "warning");
}
