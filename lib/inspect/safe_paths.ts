/** Turns names from a binary, which may be anything, into paths that stay inside one folder on any system. */
import { utf8 } from "../bytes/bytes.ts";

/** Leaves room for a number within the usual 255 bytes. */
const MAX_PART_BYTES = 240;
const MAX_DEPTH = 64;
/** Names that Windows takes for devices, and the one that the zip writer cannot hold. */
const RESERVED = /^((con|prn|aux|nul|com\d|lpt\d)(\.|$)|__proto__$)/i;

/** One distinct path per name. An ordinary name stays as it is; one that is taken gets `~2`, `~3` and so on. */
export function safePaths(names: readonly string[]): string[] {
  const kinds = new Map<string, "file" | "folder">();
  const lastNumbers = new Map<string, number>();
  const claim = (wanted: string, kind: "file" | "folder"): string => {
    for (let number = kind === "file" ? lastNumbers.get(keyOf(wanted)) ?? 1 : 1;; number++) {
      const path = number === 1 ? wanted : wanted.replace(/(?<=[^/])(\.[^./]*)?$/, `~${number}$&`);
      const taken = kinds.get(keyOf(path));
      if (taken !== undefined && (taken === "file" || kind === "file")) continue;
      kinds.set(keyOf(path), kind);
      if (kind === "file") lastNumbers.set(keyOf(wanted), number);
      return path;
    }
  };
  return names.map((name) => {
    const parts = name.split("/").filter((part) => part !== "").slice(-MAX_DEPTH).map(safePart);
    const file = parts.pop() ?? "_";
    return claim(parts.reduce((folder, part) => `${claim(folder + part, "folder")}/`, "") + file, "file");
  });
}

/** Some file systems ignore case and the way accents are spelt. */
function keyOf(path: string): string {
  return path.normalize("NFC").toLowerCase();
}

function safePart(part: string): string {
  const fitting = new TextDecoder("utf-8", { ignoreBOM: true }).decode(utf8(part).subarray(-MAX_PART_BYTES));
  // Windows drops a last dot or space, which also makes ".. " climb.
  const plain = fitting.replace(/[\p{Cc}\\:]/gu, "_").replace(/[. ]$/, "_");
  return RESERVED.test(plain) ? `_${plain}` : plain;
}
