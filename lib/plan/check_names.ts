/** Finds the names that a device could not tell apart, or could not open. */
import { utf8 } from "../bytes/bytes.ts";
import type { Fault } from "../errors.ts";
import { foldAsciiCase, type SpendSteps, wildcardMatcher } from "../text/wildcard.ts";

export interface SourcedName {
  name: string;
  source: string;
}

const MAX_NAME_PART_BYTES = 255;

/** For section binaries, whose names are compared byte by byte. */
export function exactNameFaults(files: readonly SourcedName[]): Fault[] {
  return repeatedNames(Map.groupBy(files, ({ name }) => name));
}

/** For lib kilipili, whose resource file system and FAT driver both ignore ASCII case. */
export function fileSystemNameFaults(files: readonly SourcedName[]): Fault[] {
  const byName = Map.groupBy(files, ({ name }) => foldAsciiCase(name));
  const faults = repeatedNames(byName);
  for (const { name, source } of files) {
    const parts = foldAsciiCase(name).split("/");
    if (parts.some((part) => utf8(part).length > MAX_NAME_PART_BYTES)) {
      faults.push({ file: source, message: `A file or folder name is longer than ${MAX_NAME_PART_BYTES} bytes.` });
    }
    for (let depth = 1; depth < parts.length; depth++) {
      const other = byName.get(parts.slice(0, depth).join("/"))?.[0];
      if (!other) continue;
      const message =
        `Its folder would have the name "${other.name}", and so would the file "${other.source}". Rename one.`;
      faults.push({ file: source, message });
    }
  }
  return faults;
}

/** The resource file system takes the name to open as a pattern, so `a*.txt` may open `ab.txt`. */
export function wildcardNameFaults(files: readonly SourcedName[], spend: SpendSteps): Fault[] {
  return files.filter(({ name }) => /[*?]/.test(name)).flatMap(({ name, source }) => {
    const matches = wildcardMatcher(name, spend);
    const other = files.find((file) => matches(file.name) && foldAsciiCase(file.name) !== foldAsciiCase(name));
    if (!other) return [];
    const message =
      `The device reads the name "${name}" as a pattern, which also matches "${other.source}". Rename one.`;
    return [{ file: source, message }];
  });
}

function repeatedNames(groups: Map<string, SourcedName[]>): Fault[] {
  return [...groups.values()].flatMap(([first, ...others]) => others.map((other) => sameName(first, other)));
}

function sameName(first: SourcedName, second: SourcedName): Fault {
  const ignoringCase = first.name === second.name ? "" : ", which ignores letter case";
  return {
    file: second.source,
    message: `"${first.source}" and "${second.source}" would both be "${first.name}" on the device${ignoringCase}. ` +
      "Rename or skip one.",
  };
}
