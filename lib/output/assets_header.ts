import type { Packed } from "../containers/container.ts";
import { cIdentifiers, cString } from "../text/c_text.ts";
import { CLOSE_C_LINKAGE, GENERATED_NOTE, OPEN_C_LINKAGE, sectionSymbols } from "./cpp.ts";

/** Declares the sections, and names each asset, so that a removed asset is a compiler error and not a blank screen. */
export function writeAssetsHeader({ sections }: Packed): string {
  const symbols = sectionSymbols(sections);
  const macros = cIdentifiers("RSRCD_ASSET_", sections.flatMap(({ assets }) => assets.map(({ name }) => name)));
  const blocks = sections.map(({ name, bytes, assets }) => {
    const symbol = symbols.get(name)!;
    return [
      `/* Section ${cString(name)}. An update may change its size. */`,
      `extern const unsigned char ${symbol}[];`,
      `#define RSRCD_SIZE_OF_${symbol.replace("rsrcd_section_", "").toUpperCase()} ${bytes.length}u`,
      ...assets.map((asset) => `#define ${macros.get(asset.name)!.toUpperCase()} ${cString(asset.name)}`),
      "",
    ].join("\n");
  });
  const opening = `/* ${GENERATED_NOTE} */\n#ifndef RSRCD_ASSETS_H\n#define RSRCD_ASSETS_H\n`;
  return [opening, OPEN_C_LINKAGE, ...blocks, CLOSE_C_LINKAGE, "#endif\n"].join("\n");
}
