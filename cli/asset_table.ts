import type { AssetEntry } from "../lib/output/report_schema.ts";

const NUMBER_COLUMNS = new Set([4, 5]);

/** Assets as a table for a terminal. */
export function listAssets(assets: readonly AssetEntry[]): string {
  const rows = [
    ["name", "encoding", "size", "heatshrink", "raw", "stored"],
    ...assets.map(({ name, encoding, width, height, compression, rawSize, storedSize }) => [
      name.replace(/\p{Cc}/gu, "?"),
      encoding,
      width === undefined ? "" : `${width} x ${height}`,
      compression ? `W${compression.windowBits} L${compression.lengthBits}` : "",
      String(rawSize),
      String(storedSize),
    ]),
  ];
  const widths = rows[0].map((_, column) => rows.reduce((most, row) => Math.max(most, row[column].length), 0));
  const pad = (cell: string, column: number): string =>
    NUMBER_COLUMNS.has(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => row.map(pad).join("  ")).join("\n");
}
