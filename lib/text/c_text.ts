import { utf8 } from "../bytes/bytes.ts";

/**
 * A C string literal for `text`. It is plain ASCII with no trigraph and no comment mark, so it is also safe inside
 * either kind of comment.
 */
export function cString(text: string): string {
  let literal = "";
  for (const byte of utf8(text)) {
    const char = String.fromCharCode(byte);
    // Three octal digits end an escape; a hex escape would swallow the digits behind it.
    const octal = byte < 0x20 || byte > 0x7e || char === "*";
    literal += octal ? `\\${byte.toString(8).padStart(3, "0")}` : '"\\?'.includes(char) ? `\\${char}` : char;
  }
  return `"${literal}"`;
}
