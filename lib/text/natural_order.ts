import { compareNames } from "../bytes/bytes.ts";

/** Orders names with each run of digits as a number, whatever the locale. */
export function compareNaturally(a: string, b: string): number {
  const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(20, "0"));
  return compareNames(padded(a), padded(b)) || compareNames(a, b);
}
