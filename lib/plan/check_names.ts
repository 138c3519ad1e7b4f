/** Finds the names that a device could not tell apart, or could not open. */
import { utf8 } from "../bytes/bytes.ts";
import type { Fault } from "../errors.ts";
import { foldAsciiCase, wildcardMatcher } from "../text/wildcard.ts";

export interface SourcedName {
  name: string;
  source: string;
}

const MAX_NAME_PART_BYTES = 255;

/** For lib kilipili, whose resource file system and FAT driver both ignore ASCII case. */
export function fileSystemNameFaults(files: readonly SourcedName[]): Fault[] {
  const faults: Fault[] = [];
  const byName = new Map<string, SourcedName>();
  for (const file of files) {
    const folded = foldAsciiCase(file.name);
    const other = byName.get(folded);
    if (other) faults.push(sameName(other, file));
    else byName.set(folded, file);
  }
  for (const { name, source } of files) {
    const parts = foldAsciiCase(name).split("/");
    if (parts.some((part) => utf8(part).length > MAX_NAME_PART_BYTES)) {
      faults.push({ file: source, message: `A file or folder name is longer than ${MAX_NAME_PART_BYTES} bytes.` });
    }
    for (let depth = 1; depth < parts.length; depth++) {
      const other = byName.get(parts.slice(0, depth).join("/"));
      if (!other) continue;
      const message =
        `Its folder would have the name "${other.name}", and so would the file "${other.source}". Rename one.`;
      faults.push({ file: source, message });
    }
  }
  return faults;
}

/** The resource file system takes the name to open as a pattern, so `a*.txt` may open `ab.txt`. */
export function wildcardNameFaults(files: readonly SourcedName[]): Fault[] {
  return files.filter(({ name }) => /[*?]/.test(name)).flatMap(({ name, source }) => {
    const matches = wildcardMatcher(name);
    const other = files.find((file) => foldAsciiCase(file.name) !== foldAsciiCase(name) && matches(file.name));
    if (!other) return [];
    const message =
      `The device reads the name "${name}" as a pattern, which also matches "${other.source}". Rename one.`;
    return [{ file: source, message }];
  });
}

export function sameName(first: SourcedName, second: SourcedName): Fault {
  const ignoringCase = first.name === second.name ? "" : ", which ignores letter case";
  return {
    file: second.source,
    message: `"${first.source}" and "${second.source}" would both be "${first.name}" on the device${ignoringCase}. ` +
      "Rename or skip one.",
  };
}
