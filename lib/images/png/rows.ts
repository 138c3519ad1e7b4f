import { constants, inflateSync } from "node:zlib";
import { FormatError, messageOf } from "../../errors.ts";
import { unfilterRow } from "./filters.ts";
import { bytesOf, type PngHeader } from "./header.ts";

/** Takes an unfiltered row of `count` pixels, whose numbers in the picture are `first`, `first + stride` and so on. */
export type RowSink = (row: Uint8Array, count: number, first: number, stride: number) => void;

type Grid = [left: number, top: number, stepX: number, stepY: number];

const WHOLE: Grid[] = [[0, 0, 1, 1]];
const ADAM7: Grid[] = [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [
  0,
  1,
  1,
  2,
]];

/** Unpacks the joined IDAT chunks and hands each row to `sink`. */
export function readRows(header: PngHeader, packed: Uint8Array, sink: RowSink): void {
  const passes = (header.interlaced ? ADAM7 : WHOLE).map(([left, top, stepX, stepY]) => {
    const columns = Math.ceil((header.width - left) / stepX);
    const rows = columns > 0 ? Math.ceil((header.height - top) / stepY) : 0;
    return { left, top, stepX, stepY, columns, rows, rowBytes: bytesOf(header, columns) };
  });
  const data = inflateExactly(packed, passes.reduce((total, pass) => total + pass.rows * (1 + pass.rowBytes), 0));
  const pixelBytes = bytesOf(header, 1);
  let at = 0;
  for (const { left, top, stepX, stepY, columns, rows, rowBytes } of passes) {
    let above: Uint8Array = new Uint8Array(rowBytes);
    for (let y = 0; y < rows; y++, at += 1 + rowBytes) {
      const row = data.subarray(at + 1, at + 1 + rowBytes);
      unfilterRow(data[at], row, above, pixelBytes);
      sink(row, columns, (top + y * stepY) * header.width + left, stepX);
      above = row;
    }
  }
}

function inflateExactly(packed: Uint8Array, size: number): Uint8Array {
  let data: Uint8Array;
  try {
    // One chunk with a byte to spare: nothing to join, and too much data shows at once.
    data = inflateSync(packed, { maxOutputLength: size, chunkSize: Math.max(size + 1, constants.Z_MIN_CHUNK) });
  } catch (error) {
    const cause = error instanceof RangeError ? `more than the ${size} bytes that its size needs` : messageOf(error);
    throw new FormatError(`The PNG file's pixel data is damaged: ${cause}`);
  }
  if (data.length < size) {
    throw new FormatError(`The PNG file's pixel data is cut short: ${data.length} of ${size} bytes`);
  }
  // A Buffer's `subarray` is slower than a plain array's.
  return new Uint8Array(data.buffer, data.byteOffset, size);
}
