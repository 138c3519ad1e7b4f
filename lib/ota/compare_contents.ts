/** What firmware asks a font or a translation table for, and may no longer get. */
import { listCharacters, parseRange } from "../codecs/font/mod.ts";
import type { OpenedAsset } from "../inspect/asset_opener.ts";
import type { Finding } from "./update_schema.ts";

/** The details that the two kinds' readers give. */
interface Contents {
  sizes?: { pixelSize: number }[];
  ranges?: string;
  languages?: { name: string }[];
  messages?: number;
}

export function* contentFindings(was: OpenedAsset, is: OpenedAsset): Generator<Finding> {
  const asset = was.stored.name;
  for (const size of lost(was, is, ({ sizes }) => sizes?.map(({ pixelSize }) => pixelSize))) {
    yield { code: "font_size_removed", asset, message: `"${asset}" loses the size of ${size} pixels.` };
  }
  for (const name of lost(was, is, ({ languages }) => languages?.map(({ name }) => name))) {
    const language = name === "" ? "the source language" : `the language "${name}"`;
    yield { code: "language_removed", asset, message: `"${asset}" loses ${language}.` };
  }
}

/** Characters and messages come and go with the texts, so losing some need not be a fault. */
export function* contentNotes(was: OpenedAsset, is: OpenedAsset): Generator<string> {
  const asset = was.stored.name;
  const characters = lost(was, is, ({ ranges }) => ranges?.match(/\S+/g)?.flatMap(codePointsOf));
  if (characters.length > 0) yield `"${asset}" loses the characters ${listCharacters(characters)}.`;
  const [before = 0, after = Infinity] = [contentsOf(was).messages, contentsOf(is).messages];
  if (after < before) yield `"${asset}" has fewer messages: ${after} instead of ${before}.`;
}

/** An asset of another kind has no such list, and is a changed format. */
function lost<T>(was: OpenedAsset, is: OpenedAsset, listOf: (contents: Contents) => T[] | undefined): T[] {
  const [before, after] = [listOf(contentsOf(was)), listOf(contentsOf(is))];
  return before && after ? [...new Set(before).difference(new Set(after))] : [];
}

function contentsOf({ facts }: OpenedAsset): Contents {
  return facts.details ?? {};
}

function codePointsOf(range: string): number[] {
  const [first, last] = parseRange(range)!;
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
