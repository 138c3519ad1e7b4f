import { compareNames } from "../bytes/bytes.ts";

/** `2.png` before `10.png`, in every locale. */
export function compareNaturally(a: string, b: string): number {
  return compareNames(sortKey(a), sortKey(b)) || compareNames(a, b);
}

/** With its length before it, a number sorts as text does. */
function sortKey(name: string): string {
  return name.replace(/\d+/g, (digits) => {
    const number = digits.replace(/^0+/, "");
    return String(number.length).padStart(4, "0") + number;
  });
}
