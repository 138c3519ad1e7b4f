import { distance } from "fastest-levenshtein";

const MAX_COMPARED_CHARS = 80;

/** The known word that `word` is most likely a typo of, if any is close. */
export function nearestWord(word: string, known: readonly string[]): string | undefined {
  if (word.length > MAX_COMPARED_CHARS) return undefined;
  const typed = word.toLowerCase();
  const letters = (text: string): string => [...text].sort().join("");
  let nearest: string | undefined;
  // Two edits turn any very short word into any other.
  let least = Math.floor(Math.min(word.length / 2, Math.max(2, word.length / 3))) + 1;
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    const edits = distance(typed, lower);
    // Swapped letters are one slip of the hand, though two edits.
    const slips = edits === 2 && letters(typed) === letters(lower) ? 0.5 : edits;
    if (slips < least) [nearest, least] = [candidate, slips];
  }
  return nearest;
}

/** `Unknown board "vga". Did you mean "vgaboard"?`, or the valid words if none is close. */
export function unknownWord(kind: string, word: string, known: readonly string[]): string {
  const nearest = nearestWord(word, known);
  const shown = word.length > MAX_COMPARED_CHARS ? `${word.slice(0, MAX_COMPARED_CHARS)}...` : word;
  const advice = nearest ? `Did you mean "${nearest}"?` : `Use one of: ${known.join(", ")}.`;
  return `Unknown ${kind} ${JSON.stringify(shown)}. ${advice}`;
}
