import { zlibSync } from "fflate";
import type { Image } from "./image.ts";
import { writeChunks } from "./png/chunks.ts";
import { FILTER_TYPES, filterRow } from "./png/filters.ts";
import { bytesOf, writeHeader } from "./png/header.ts";
import { directLayout, indexedLayout, type Layout } from "./png/layouts.ts";

/** Writes the smallest of a few lossless forms, with no metadata. The colour of transparent pixels is kept too. */
export function encodePng(image: Image): Promise<Uint8Array<ArrayBuffer>> {
  const layouts = [directLayout(image), indexedLayout(image)].filter((layout) => layout !== undefined);
  const files = layouts.flatMap((layout) => [
    // Flat art repeats itself best unfiltered; photos and gradients need the filters.
    writeFile(layout, filterRows(layout, FILTER_TYPES.slice(0, 1))),
    writeFile(layout, filterRows(layout, FILTER_TYPES)),
  ]);
  return Promise.resolve(files.reduce((best, file) => file.length < best.length ? file : best));
}

function writeFile({ header, chunks }: Layout, rows: Uint8Array): Uint8Array<ArrayBuffer> {
  // Not node:zlib: its output may change with the runtime, and these bytes go into flash.
  const data = zlibSync(rows, { level: 9, mem: 8 });
  return writeChunks([writeHeader(header), ...chunks, { type: "IDAT", data }]);
}

/** Gives each row the filter among `types` that leaves the smallest differences, as the PNG specification suggests. */
function filterRows({ header, samples }: Layout, types: number[]): Uint8Array {
  const rowBytes = bytesOf(header, header.width);
  const rows = new Uint8Array((1 + rowBytes) * header.height);
  const trial = new Uint8Array(rowBytes);
  const differences = new Int8Array(trial.buffer);
  let above: Uint8Array = new Uint8Array(rowBytes);
  for (let y = 0; y < header.height; y++) {
    const row = samples.subarray(y * rowBytes, (y + 1) * rowBytes);
    let leastCost = Infinity;
    for (const type of types) {
      filterRow(type, row, above, bytesOf(header, 1), trial);
      let cost = 0;
      for (let i = 0; i < rowBytes; i++) cost += Math.abs(differences[i]);
      if (cost >= leastCost) continue;
      leastCost = cost;
      rows[y * (1 + rowBytes)] = type;
      rows.set(trial, y * (1 + rowBytes) + 1);
    }
    above = row;
  }
  return rows;
}
