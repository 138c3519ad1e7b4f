import { hasMagic } from "../bytes/bytes.ts";
import type { Limits } from "../limits.ts";
import type { SourceImage } from "./image.ts";
import { readWithSharp } from "./read_with_sharp.ts";

const MARKER = 0xff, START_OF_SCAN = 0xda;
const JFIF_VERSION_OFFSET = 9;

export function readJpeg(bytes: Uint8Array, limits: Limits): Promise<SourceImage> {
  return readWithSharp(tidyHeader(bytes), "jpeg", limits);
}

/**
 * Drops stray bytes between segments and resets the JFIF version. Both are harmless, but libjpeg tells only a file's
 * first warning, so they would hide damage in the pixel data.
 */
function tidyHeader(bytes: Uint8Array): Uint8Array {
  const tidy = new Uint8Array(bytes);
  let written = 2;
  for (let at = written; at < bytes.length;) {
    const type = bytes[at + 1];
    if (bytes[at] !== MARKER || !startsSegment(type)) {
      at++;
      continue;
    }
    const end = type === START_OF_SCAN ? bytes.length : at + 2 + ((bytes[at + 2] << 8) | bytes[at + 3]);
    const segment = bytes.subarray(at, end);
    tidy.set(segment, written);
    if (hasMagic(segment, "\xff\xe0") && hasMagic(segment, "JFIF\0", 4)) tidy[written + JFIF_VERSION_OFFSET] = 1;
    written += segment.length;
    at = end;
  }
  return tidy.subarray(0, written);
}

/** Other markers, such as restarts, have no length and no meaning in a header. */
function startsSegment(type: number): boolean {
  return (type >= 0xc0 && type < 0xd0) || (type >= START_OF_SCAN && type < MARKER);
}
