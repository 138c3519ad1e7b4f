/** Reads the JSON that users write, and places each fault at its line. */
import type { z } from "zod";
import { type ErrorCode, type Fault, RsrcError } from "../errors.ts";
import { type Limits, overLimit } from "../limits.ts";
import { decodeCharacters } from "./decode_text.ts";
import { type JsonPath, parseJsonTree } from "./json_tree.ts";
import { describeIssue, explainIssue, specificIssues } from "./schema_issues.ts";

export type { JsonPath };

export interface JsonDocument<T> {
  value: T;
  /** The line of the value at `path`, or of its nearest parent that exists. */
  lineOf(path: JsonPath): number;
}

interface JsonSource {
  file: string;
  bytes: Uint8Array;
  /** The code for a document that is not JSON or does not fit the schema. */
  code: ErrorCode;
}

/** Accepts any text encoding, comments and trailing commas. A key given twice is a fault. */
export function parseJson<T>({ file, bytes, code }: JsonSource, schema: z.ZodType<T>, limits: Limits): JsonDocument<T> {
  const text = decodeCharacters(bytes).replace(/^\uFEFF+/, "");
  const lineAt = lineFinder(text);
  const { value, repeatedKeys, offsetOf } = parseJsonTree(text, limits.rulesDepth, {
    tooDeep: () => overLimit("rulesDepth", limits, "The nesting", file),
    badSyntax: (cause, offset) =>
      new RsrcError(code, { file, line: lineAt(offset), message: `This is not valid JSON: ${cause}.` }),
  });
  const lineOf = (path: JsonPath): number => lineAt(offsetOf(path));
  const faults: Fault[] = repeatedKeys.map(({ key, offset }) => (
    { file, line: lineAt(offset), message: `The key ${JSON.stringify(key)} is given twice.` }
  ));
  const parsed = schema.safeParse(value, { error: explainIssue });
  for (const issue of (parsed.error?.issues ?? []).flatMap(specificIssues)) {
    const path = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]] : issue.path;
    faults.push({ file, line: lineOf(path), message: describeIssue(issue) });
  }
  if (!parsed.success || faults.length > 0) throw new RsrcError(code, faults);
  return { value: parsed.data, lineOf };
}

function lineFinder(text: string): (offset: number) => number {
  const ends = Array.from(text.matchAll(/\r\n?|\n/g), (match) => match.index);
  return (offset) => {
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ends[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low + 1;
  };
}
