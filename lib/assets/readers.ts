import type { AssetContent, AssetReader } from "./asset_kind.ts";
import { fontReader } from "./kinds/font.ts";
import { hamReader } from "./kinds/ham.ts";
import { imgReader } from "./kinds/img.ts";
import { lvglReader } from "./kinds/lvgl.ts";
import { pictureReader } from "./kinds/picture.ts";
import { translationsReader } from "./kinds/translations.ts";
import { ymmReader } from "./kinds/ymm.ts";

/** Kinds with a descriptor come first, since their bytes may start like any other kind. */
const READERS: AssetReader[] = [
  pictureReader,
  imgReader,
  hamReader,
  ymmReader,
  lvglReader,
  fontReader,
  translationsReader,
];

/** For content of no known kind, which firmware reads as it likes. */
export const rawReader: AssetReader = {
  matches: () => true,
  describe: () => ({ encoding: "raw", allocations: [] }),
};

/** Recognises an asset by its content, as inspection must. Reports do the same, so the two always agree. */
export function readerFor(content: AssetContent): AssetReader {
  return READERS.find((reader) => reader.matches(content)) ?? rawReader;
}
