/** PNG's row filters. `step` is the distance to the same byte of the pixel on the left. */

import { FormatError } from "../../errors.ts";

const NONE = 0, SUB = 1, UP = 2, AVERAGE = 3, PAETH = 4;

export const FILTER_TYPES = [NONE, SUB, UP, AVERAGE, PAETH];

/**
 * The specification's predictor as two comparisons: the neighbours' extremes against 3 * corner - left - up.
 * It selects with sign masks, since a photo's noise would make the processor mispredict branches.
 */
function paeth(left: number, up: number, corner: number): number {
  const gap = left - up;
  const shortfall = gap & (gap >> 31);
  const low = up + shortfall, high = left - shortfall;
  const pivot = 3 * corner - left - up;
  const unlessHigh = low ^ ((low ^ corner) & ((pivot - high) >> 31));
  return high ^ ((high ^ unlessHigh) & ((low - pivot) >> 31));
}

/** Undoes a filter in place. */
export function unfilterRow(type: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (type === SUB) undoSub(row, step);
  else if (type === UP) undoUp(row, above);
  else if (type === AVERAGE) undoAverage(row, above, step);
  else if (type === PAETH) undoPaeth(row, above, step);
  else if (type !== NONE) throw new FormatError(`The PNG file is damaged: a row has the unknown filter ${type}`);
}

function undoSub(row: Uint8Array, step: number): void {
  for (let i = step; i < row.length; i++) row[i] += row[i - step];
}

function undoUp(row: Uint8Array, above: Uint8Array): void {
  for (let i = 0; i < row.length; i++) row[i] += above[i];
}

function undoAverage(row: Uint8Array, above: Uint8Array, step: number): void {
  for (let i = 0; i < step; i++) row[i] += above[i] >> 1;
  for (let i = step; i < row.length; i++) row[i] += (row[i - step] + above[i]) >> 1;
}

function undoPaeth(row: Uint8Array, above: Uint8Array, step: number): void {
  const { length } = row;
  // A channel at a time keeps two of the three neighbours in registers.
  for (let channel = 0; channel < step; channel++) {
    for (let i = channel, left = 0, corner = 0; i < length; i += step) {
      const up = above[i];
      row[i] = left = (row[i] + paeth(left, up, corner)) & 255;
      corner = up;
    }
  }
}

/** Writes the filtered `row` to `out`. */
export function filterRow(type: number, row: Uint8Array, above: Uint8Array, step: number, out: Uint8Array): void {
  if (type === NONE) return out.set(row);
  for (let i = 0; i < row.length; i++) {
    const left = i < step ? 0 : row[i - step];
    if (type === SUB) out[i] = row[i] - left;
    else if (type === UP) out[i] = row[i] - above[i];
    else if (type === AVERAGE) out[i] = row[i] - ((left + above[i]) >> 1);
    else out[i] = row[i] - paeth(left, above[i], i < step ? 0 : above[i - step]);
  }
}
