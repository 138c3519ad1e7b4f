import type { ByteReader } from "../../bytes/byte_reader.ts";
import { alignUp } from "../../bytes/bytes.ts";
import { FormatError } from "../../errors.ts";
import { packedSample } from "../samples.ts";
import type { BmpHeader } from "./header.ts";

const END_OF_ROW = 0, END_OF_PICTURE = 1, MOVE = 2;

/** Unpacks RLE4 or RLE8 to one entry number a pixel, top row first. Pixels that the file skips get entry 0. */
export function unpackRuns(reader: ByteReader, { width, height, depth, topDown }: BmpHeader): Uint8Array {
  const indices = new Uint8Array(width * height);
  // Some writers pack a row's padding too.
  const paddedWidth = alignUp(width, 32 / depth);
  let x = 0, y = 0;
  const draw = (count: number, source: Uint8Array, period: number): void => {
    if (x + count > paddedWidth) throw new FormatError("The BMP file has a run past the end of a row", reader.offset);
    const row = (topDown ? y : height - 1 - y) * width;
    for (let i = 0; i < count && x + i < width; i++) indices[row + x + i] = packedSample(source, 0, i % period, depth);
    x += count;
  };

  while (y < height - 1 || (y < height && x < width)) {
    const count = reader.u8();
    if (count > 0) {
      draw(count, reader.bytes(1), 8 / depth);
      continue;
    }
    const code = reader.u8();
    if (code === END_OF_PICTURE) break;
    if (code === END_OF_ROW) [x, y] = [0, y + 1];
    else if (code === MOVE) [x, y] = [x + reader.u8(), y + reader.u8()];
    else draw(code, reader.bytes(alignUp(code * depth, 16) / 8), code);
  }
  return indices;
}
