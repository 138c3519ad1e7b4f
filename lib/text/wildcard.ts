/** Patterns as lib kilipili matches them: `*` is any run, `/` included, `?` one character, and ASCII case is ignored. */

/** Learns the steps that each match took, and throws to stop matching that has gone on too long. */
export type SpendSteps = (steps: number) => void;

const STAR = 0x2a;
const ANY = 0x3f;
/** What a match costs its caller before the first character is compared. */
const STEPS_TO_START = 16;

export function foldAsciiCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** Takes at most the square of the path's length in steps, whatever the pattern. */
export function wildcardMatcher(pattern: string, spend: SpendSteps = () => {}): (path: string) => boolean {
  const wanted = foldAsciiCase(pattern).replace(/\*+/g, "*");
  return (path) => matches(wanted, path, spend);
}

/** Finds the index of the first pattern that matches a path, or -1. Plain paths, however many, cost one look-up. */
export function firstMatcher(patterns: readonly string[], spend: SpendSteps): (path: string) => number {
  const plain = new Map<string, number>();
  const wild: { index: number; matches(path: string): boolean }[] = [];
  for (const [index, pattern] of patterns.entries()) {
    if (/[*?]/.test(pattern)) wild.push({ index, matches: wildcardMatcher(pattern, spend) });
    else if (!plain.has(foldAsciiCase(pattern))) plain.set(foldAsciiCase(pattern), index);
  }
  return (path) => {
    const named = plain.get(foldAsciiCase(path));
    for (const { index, matches } of wild) {
      if (named !== undefined && index > named) break;
      if (matches(path)) return index;
    }
    return named ?? -1;
  };
}

function matches(pattern: string, path: string, spend: SpendSteps): boolean {
  let p = 0, t = 0, steps = STEPS_TO_START;
  // Only the last star is ever retried: it can absorb whatever an earlier one could.
  let afterStar = -1, absorbedTo = 0;
  for (; t < path.length; steps++) {
    const wanted = p < pattern.length ? pattern.charCodeAt(p++) : -1;
    if (wanted === STAR) {
      afterStar = p;
      absorbedTo = t;
    } else if (wanted === ANY) t += path.codePointAt(t)! > 0xffff ? 2 : 1;
    else if (wanted === foldCode(path.charCodeAt(t))) t++;
    else if (afterStar < 0) break;
    else {
      p = afterStar;
      t = ++absorbedTo;
    }
  }
  spend(steps);
  return t === path.length && (p === pattern.length || (p === pattern.length - 1 && pattern[p] === "*"));
}

function foldCode(code: number): number {
  return code >= 0x41 && code <= 0x5a ? code + 0x20 : code;
}
