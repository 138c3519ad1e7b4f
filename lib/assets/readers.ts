import type { AssetContent, AssetReader } from "./asset_kind.ts";
import { hamReader } from "./kinds/ham.ts";
import { imgReader } from "./kinds/img.ts";

const READERS: AssetReader[] = [imgReader, hamReader];

/** For content of no known kind, which firmware reads as it likes. */
export const rawReader: AssetReader = {
  matches: () => true,
  describe: () => ({ encoding: "raw", allocations: [] }),
};

/** Recognises an asset by its content, as inspection must. Reports do the same, so the two always agree. */
export function readerFor(content: AssetContent): AssetReader {
  return READERS.find((reader) => reader.matches(content)) ?? rawReader;
}
