/** Fragments for GNU ld. docs/ota.md shows how to pass them. */
import type { BuiltSection } from "../containers/container.ts";
import { hexAddress } from "../ota/flash_image.ts";
import { GENERATED_NOTE, sectionSymbols } from "./cpp.ts";

export type PlacedSection = BuiltSection & { address?: number };

/** Firmware that links this instead of rsrc.cpp finds whatever was last flashed at `address`. */
export function writeRsrcLinkerFragment(address: number): string {
  return `/* ${GENERATED_NOTE} */\nresource_file_data = ${hexAddress(address)};\n`;
}

/** A section with an address also works without its array: the symbol then points at what is flashed there. */
export function writeSectionsLinkerFragment(sections: readonly PlacedSection[]): string {
  const symbols = sectionSymbols(sections);
  const statement = ({ name, address, alignment }: PlacedSection): string =>
    `  "${name}" ${
      address === undefined ? "" : `${hexAddress(address)} `
    }: ALIGN(${alignment}) { KEEP(*("${name}")) }\n`;
  const [fixed, floating] = [true, false].map((wanted) =>
    sections.filter(({ address }) => (address !== undefined) === wanted)
  );
  return [
    `/* ${GENERATED_NOTE} */\n`,
    floating.length > 0 ? `SECTIONS {\n${floating.map(statement).join("")}} INSERT AFTER .text;\n` : "",
    fixed.length > 0 ? `SECTIONS {\n${fixed.map(statement).join("")}} INSERT AFTER .bss;\n` : "",
    ...fixed.map(({ name, address }) => `PROVIDE(${symbols.get(name)} = ${hexAddress(address!)});\n`),
  ].join("");
}
