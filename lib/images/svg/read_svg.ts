import { gunzipSync } from "node:zlib";
import { utf8 } from "../../bytes/bytes.ts";
import { FormatError, messageOf } from "../../errors.ts";
import { type Limits, overLimit } from "../../limits.ts";
import type { SourceImage } from "../image.ts";
import { readWithSharp } from "../read_with_sharp.ts";
import { decodeXml, isGzip } from "./svg_text.ts";

export function readSvg(bytes: Uint8Array, limits: Limits, scale: number): Promise<SourceImage> {
  const text = decodeXml(isGzip(bytes) ? gunzip(bytes, limits) : bytes).replace(/^\s*(<\?xml\s[^>]*>)?/, "");
  return readWithSharp(utf8(text), "svg", limits, { density: 72 * scale });
}

function gunzip(bytes: Uint8Array, limits: Limits): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: limits.uploadBytes });
  } catch (error) {
    if (error instanceof RangeError) throw overLimit("uploadBytes", limits, "The unpacked SVG");
    throw new FormatError(`The SVG file's gzip data is damaged: ${messageOf(error)}`);
  }
}
