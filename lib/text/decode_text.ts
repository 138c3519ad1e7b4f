/** The one place where a rule file's bytes become text, however an editor saved it. */
import { hasMagic, viewOf } from "../bytes/bytes.ts";

/** Returns the text without a byte-order mark, with `\n` line ends and composed accents. */
export function decodeText(bytes: Uint8Array): string {
  return decodeCharacters(bytes)
    // Joining two files, or saving one twice, leaves marks behind the first.
    .replace(/^\uFEFF+/gm, "")
    .replace(/\r\r?\n|\r/g, "\n")
    // deno-lint-ignore no-control-regex -- DOS editors end a file with Ctrl-Z.
    .replace(/\x1a\n?$/, "")
    .normalize("NFC");
}

/** Like `decodeText`, but keeps every character as it is. */
export function decodeCharacters(bytes: Uint8Array): string {
  if (hasMagic(bytes, "\xff\xfe\0\0")) return decodeUtf32(bytes, true);
  if (hasMagic(bytes, "\0\0\xfe\xff")) return decodeUtf32(bytes, false);
  const utf16 = utf16Flavour(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes.subarray(hasMagic(bytes, "\xef\xbb\xbf") ? 3 : 0));
  }
}

function utf16Flavour(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (hasMagic(bytes, "\xff\xfe")) return "utf-16le";
  if (hasMagic(bytes, "\xfe\xff")) return "utf-16be";
  // Without a mark: rule files are mostly ASCII, so every second byte is zero.
  const sample = bytes.subarray(0, 512);
  const zeros = [0, 0];
  sample.forEach((byte, index) => zeros[index % 2] += Number(byte === 0));
  if (Math.abs(zeros[0] - zeros[1]) <= sample.length / 8) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = viewOf(bytes);
  let text = "";
  for (let offset = 4; offset + 4 <= bytes.length; offset += 4) {
    const codePoint = view.getUint32(offset, littleEndian);
    text += codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : "\uFFFD";
  }
  return text;
}
