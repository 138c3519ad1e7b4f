/** Reads the JSON that users write, and places each fault at its line. */
import {
  createScanner,
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from "jsonc-parser";
import type { z } from "zod";
import { type ErrorCode, type Fault, RsrcError } from "../errors.ts";
import { type Limits, overLimit } from "../limits.ts";
import { decodeCharacters } from "./decode_text.ts";
import { describeIssue, explainIssue, specificIssues } from "./schema_issues.ts";

export type JsonPath = readonly PropertyKey[];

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
  if (nestingOf(text) > limits.rulesDepth) throw overLimit("rulesDepth", limits, "The nesting", file);
  const lineAt = lineFinder(text);
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  if (errors.length > 0 || !root) {
    // Later syntax errors mostly follow from the first.
    const cause = printParseErrorCode(errors[0].error).replace(/(?<!^)[A-Z]/g, " $&").toLowerCase();
    throw new RsrcError(code, { file, line: lineAt(errors[0].offset), message: `This is not valid JSON: ${cause}.` });
  }
  const lineOf = (path: JsonPath): number => {
    const node = findNodeAtLocation(root, path as (string | number)[]);
    return node ? lineAt(node.offset) : lineOf(path.slice(0, -1));
  };
  const faults: Fault[] = repeatedKeys(root).map(({ offset, value }) => (
    { file, line: lineAt(offset), message: `The key ${JSON.stringify(value)} is given twice.` }
  ));
  const parsed = schema.safeParse(getNodeValue(root), { error: explainIssue });
  for (const issue of (parsed.error?.issues ?? []).flatMap(specificIssues)) {
    const path = issue.code === "unrecognized_keys" ? [...issue.path, issue.keys[0]] : issue.path;
    faults.push({ file, line: lineOf(path), message: describeIssue(issue) });
  }
  if (!parsed.success || faults.length > 0) throw new RsrcError(code, faults);
  return { value: parsed.data, lineOf };
}

/** Counted before parsing, since the parser recurses. */
function nestingOf(text: string): number {
  const scanner = createScanner(text, true);
  let [depth, deepest] = [0, 0];
  while (scanner.getPosition() < text.length) {
    scanner.scan();
    const char = text[scanner.getTokenOffset()];
    if (char === "{" || char === "[") deepest = Math.max(deepest, ++depth);
    else if (char === "}" || char === "]") depth = Math.max(0, depth - 1);
  }
  return deepest;
}

function repeatedKeys(node: Node): Node[] {
  const children = node.children ?? [];
  const seen = new Set<unknown>();
  const keys = node.type === "object" ? children.map((property) => property.children![0]) : [];
  return [...keys.filter(({ value }) => seen.has(value) || !seen.add(value)), ...children.flatMap(repeatedKeys)];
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
