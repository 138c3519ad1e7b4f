/** PNG's row filters. `step` is the distance to the same byte of the pixel on the left. */

import { FormatError } from "../../errors.ts";

const NONE = 0, SUB = 1, UP = 2, AVERAGE = 3, PAETH = 4;

export const FILTER_TYPES = [NONE, SUB, UP, AVERAGE, PAETH];

/** Without branches, which a photo's noise would make the processor mispredict. */
function paeth(left: number, up: number, corner: number): number {
  const leftError = absolute(up - corner);
  const upError = absolute(left - corner);
  const cornerError = absolute(left + up - 2 * corner);
  const upWins = (upError - leftError) >> 31;
  const best = left ^ ((left ^ up) & upWins);
  const bestError = leftError ^ ((leftError ^ upError) & upWins);
  return best ^ ((best ^ corner) & ((cornerError - bestError) >> 31));
}

function absolute(value: number): number {
  return (value ^ (value >> 31)) - (value >> 31);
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
  for (let i = 0; i < step; i++) row[i] += above[i];
  for (let i = step; i < row.length; i++) row[i] += paeth(row[i - step], above[i], above[i - step]);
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
