/** Parses JSON in one pass, keeping three numbers for each value in place of a syntax tree, as a trace may be long. */
import { printParseErrorCode, visit } from "jsonc-parser";

export type JsonPath = readonly PropertyKey[];

export interface JsonTree {
  value: unknown;
  repeatedKeys: { key: string; offset: number }[];
  /** Of the value at `path`, or of its nearest parent that exists. */
  offsetOf(path: JsonPath): number;
}

/** Each gives the error to throw. */
interface Refusals {
  badSyntax(cause: string, offset: number): Error;
  tooDeep(): Error;
}

type Container = Record<string, unknown> | unknown[];

/** The values in the order of the text. `ends` has the index of the first one that is not inside each. */
interface Places {
  keys: PropertyKey[];
  offsets: number[];
  ends: number[];
}

export function parseJsonTree(text: string, maxDepth: number, refuse: Refusals): JsonTree {
  const places: Places = { keys: [], offsets: [], ends: [] };
  const repeatedKeys: JsonTree["repeatedKeys"] = [];
  const document: unknown[] = [];
  const open: { parent: Container; index: number }[] = [];
  let [container, key]: [Container, string] = [document, ""];
  const add = (value: unknown, offset: number): void => {
    places.keys.push(Array.isArray(container) ? container.push(value) - 1 : setMember(container, key, value));
    places.ends.push(places.offsets.push(offset));
  };
  const begin = (child: Container, offset: number): void => {
    if (open.push({ parent: container, index: places.offsets.length }) > maxDepth) throw refuse.tooDeep();
    add(child, offset);
    container = child;
  };
  const end = (): void => {
    const { parent, index } = open.pop()!;
    places.ends[index] = places.offsets.length;
    container = parent;
  };
  visit(text, {
    onObjectBegin: (offset) => begin({}, offset),
    onArrayBegin: (offset) => begin([], offset),
    onObjectEnd: end,
    onArrayEnd: end,
    onLiteralValue: add,
    onObjectProperty(name, offset): void {
      if (Object.hasOwn(container, key = name)) repeatedKeys.push({ key, offset });
    },
    onError(error, offset): never {
      throw refuse.badSyntax(printParseErrorCode(error).replace(/(?<!^)[A-Z]/g, " $&").toLowerCase(), offset);
    },
  }, { allowTrailingComma: true });
  return { value: document[0], repeatedKeys, offsetOf: offsetFinder(places) };
}

function setMember(object: Record<string, unknown>, key: string, value: unknown): string {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, enumerable: true, configurable: true });
  return key;
}

function offsetFinder({ keys, offsets, ends }: Places): JsonTree["offsetOf"] {
  const known = new Map<number, Map<PropertyKey, number>>();
  const childrenOf = (parent: number): Map<PropertyKey, number> => {
    if (known.has(parent)) return known.get(parent)!;
    const children = new Map<PropertyKey, number>();
    for (let child = parent + 1; child < ends[parent]; child = ends[child]) children.set(keys[child], child);
    known.set(parent, children);
    return children;
  };
  return (path) => {
    let index = 0;
    for (const key of path) {
      const child = childrenOf(index).get(key);
      if (child === undefined) break;
      index = child;
    }
    return offsets[index];
  };
}
