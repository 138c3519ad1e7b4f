/**
 * Reads a part's Content-Disposition. Browsers and curl send a backslash as it is (WHATWG HTML, form submission), so
 * the usual quoted-string unescaping would turn `images\a.png` into `imagesa.png`.
 */
import { RsrcError } from "../errors.ts";

const PARAMETER = /;\s*([\w*-]+)\s*=\s*(?:"((?:\\"(?!\s*(?:;|$))|[^"])*)"|([^;]*))/g;

export function parseDisposition(header: string): { name?: string; filename?: string } {
  const values = new Map<string, string>();
  for (const [, key, quoted, bare] of header.matchAll(PARAMETER)) {
    values.set(key.toLowerCase(), quoted === undefined ? bare.trim() : unescapeQuoted(quoted));
  }
  // RFC 8187, as .NET sends it: filename*=utf-8''b%C3%A4r.png
  const extended = values.get("filename*")?.match(/^utf-8'[^']*'(.*)$/i)?.[1];
  return {
    name: values.get("name"),
    filename: extended === undefined ? values.get("filename") : decodeExtended(extended),
  };
}

function decodeExtended(value: string): string {
  try {
    return decodeURIComponent(value);
  } catch {
    throw new RsrcError("malformed_request", { file: value, message: "This filename* is not percent-encoded UTF-8." });
  }
}

function unescapeQuoted(value: string): string {
  return value.replaceAll('\\"', '"').replace(/%(22|0A|0D)/g, decodeURIComponent);
}
