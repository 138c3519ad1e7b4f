/** The C reader, for the bundle. Imports, unlike files read at run time, are part of what `deno bundle` writes. */
import sectionSource from "../../device/rsrcd.c" with { type: "text" };
import sectionHeader from "../../device/rsrcd.h" with { type: "text" };
import bytesHeader from "../../device/rsrcd_bytes.h" with { type: "text" };
import fontSource from "../../device/rsrcd_font.c" with { type: "text" };
import fontHeader from "../../device/rsrcd_font.h" with { type: "text" };
import fontTextSource from "../../device/rsrcd_font_text.c" with { type: "text" };
import pictureSource from "../../device/rsrcd_picture.c" with { type: "text" };
import pictureHeader from "../../device/rsrcd_picture.h" with { type: "text" };
import rleSource from "../../device/rsrcd_rle.c" with { type: "text" };
import rleHeader from "../../device/rsrcd_rle.h" with { type: "text" };
import streamSource from "../../device/rsrcd_stream.c" with { type: "text" };
import streamHeader from "../../device/rsrcd_stream.h" with { type: "text" };
import translationsSource from "../../device/rsrcd_translations.c" with { type: "text" };
import translationsHeader from "../../device/rsrcd_translations.h" with { type: "text" };
import { utf8 } from "../bytes/bytes.ts";
import type { NamedFile } from "../upload/file_set.ts";

const SOURCES: Record<string, string> = {
  "rsrcd.c": sectionSource,
  "rsrcd.h": sectionHeader,
  "rsrcd_bytes.h": bytesHeader,
  "rsrcd_font.c": fontSource,
  "rsrcd_font.h": fontHeader,
  "rsrcd_font_text.c": fontTextSource,
  "rsrcd_picture.c": pictureSource,
  "rsrcd_picture.h": pictureHeader,
  "rsrcd_rle.c": rleSource,
  "rsrcd_rle.h": rleHeader,
  "rsrcd_stream.c": streamSource,
  "rsrcd_stream.h": streamHeader,
  "rsrcd_translations.c": translationsSource,
  "rsrcd_translations.h": translationsHeader,
};

export function deviceSources(): NamedFile[] {
  return Object.entries(SOURCES).map(([name, text]) => ({ path: `device/${name}`, bytes: utf8(text) }));
}
