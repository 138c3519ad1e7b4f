import { FormatError } from "../../errors.ts";

const MAX_CODE_BITS = 12;
const MAX_CODES = 1 << MAX_CODE_BITS;

/** Unpacks exactly `count` pixels of GIF's LZW. A code's string is kept as the place where it was last written. */
export function unpackLzw(data: Uint8Array, pixelBits: number, count: number): Uint8Array {
  if (pixelBits < 1 || pixelBits > 8) throw new FormatError(`The GIF file has ${pixelBits} bits a pixel`);
  const pixels = new Uint8Array(count);
  const starts = new Uint32Array(MAX_CODES);
  const lengths = new Uint16Array(MAX_CODES);
  const clear = 1 << pixelBits;
  const end = clear + 1;
  let codeBits = pixelBits + 1, nextCode = end + 1, lastLength = 0;
  let buffer = 0, buffered = 0, read = 0, written = 0;

  while (written < count) {
    for (; buffered < codeBits && read < data.length; buffered += 8) buffer |= data[read++] << buffered;
    const code = buffer & ((1 << codeBits) - 1);
    if (buffered < codeBits || code === end) {
      throw new FormatError(`The GIF file's pixel data ends after ${written} of ${count} pixels`);
    }
    buffer >>= codeBits;
    buffered -= codeBits;
    if (code === clear) {
      [codeBits, nextCode, lastLength] = [pixelBits + 1, end + 1, 0];
      continue;
    }
    if (lastLength > 0 && nextCode < MAX_CODES) {
      starts[nextCode] = written - lastLength;
      lengths[nextCode++] = lastLength + 1;
    }
    if (code >= nextCode) throw new FormatError(`The GIF file's pixel data is damaged after ${written} pixels`);
    if (nextCode >= 1 << codeBits && codeBits < MAX_CODE_BITS) codeBits++;

    lastLength = code < clear ? 1 : Math.min(lengths[code], count - written);
    if (code < clear) pixels[written] = code;
    else for (let i = 0; i < lastLength; i++) pixels[written + i] = pixels[starts[code] + i];
    written += lastLength;
  }
  return pixels;
}
