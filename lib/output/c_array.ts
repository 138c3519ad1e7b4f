/** Writes bytes as the body of a C array, and reads such a body back. Both run over every byte of a build. */
import { viewOf } from "../bytes/bytes.ts";
import { FormatError } from "../errors.ts";

const VALUES_PER_LINE = 28;
const [NEWLINE, COMMA, SLASH, STAR] = [10, 44, 47, 42];

/** Each value's text ("0," to "255,") as one little-endian word, so that one store writes it. */
const VALUE_WORDS = Uint32Array.from(
  { length: 256 },
  (_, value) => [...`${value},`].reduce((word, char, index) => word | char.charCodeAt(0) << 8 * index, 0),
);
const VALUE_LENGTHS = Uint8Array.from({ length: 256 }, (_, value) => `${value},`.length);

/** Lines of decimal values, each followed by a comma. */
export function writeCValues(bytes: Uint8Array): Uint8Array {
  const text = new Uint8Array(bytes.length * 4 + Math.ceil(bytes.length / VALUES_PER_LINE));
  const view = viewOf(text);
  let at = 0;
  for (let start = 0; start < bytes.length; start += VALUES_PER_LINE) {
    const end = Math.min(start + VALUES_PER_LINE, bytes.length);
    for (let i = start; i < end; i++) {
      const value = bytes[i];
      view.setUint32(at, VALUE_WORDS[value], true);
      at += VALUE_LENGTHS[value];
    }
    text[at++] = NEWLINE;
  }
  return text.subarray(0, at);
}

/** Reads decimal values and comments from `start` up to the first other character, whose offset is `end`. */
export function readCValues(text: Uint8Array, start: number): { bytes: Uint8Array; end: number } {
  const bytes = new Uint8Array((text.length - start + 1) >> 1);
  let count = 0;
  let at = start;
  while (at < text.length) {
    let char = text[at];
    if (char >= 48 && char <= 57) {
      let value = char - 48;
      while ((char = text[++at]) >= 48 && char <= 57) value = value * 10 + char - 48;
      if (value > 255) throw new FormatError("The array holds a value above 255", at - 1);
      bytes[count++] = value;
      if (char === COMMA) at++;
    } else if (char <= 32 || char === COMMA) at++;
    else if (char === SLASH && (text[at + 1] === SLASH || text[at + 1] === STAR)) at = endOfComment(text, at);
    else break;
  }
  return { bytes: bytes.subarray(0, count), end: at };
}

function endOfComment(text: Uint8Array, start: number): number {
  const isBlock = text[start + 1] === STAR;
  let end = text.indexOf(isBlock ? SLASH : NEWLINE, start + (isBlock ? 3 : 2));
  while (isBlock && end >= 0 && text[end - 1] !== STAR) end = text.indexOf(SLASH, end + 1);
  return end < 0 ? text.length : end + 1;
}
