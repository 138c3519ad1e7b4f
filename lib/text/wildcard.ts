/** Patterns as lib kilipili matches them: `*` is any run, `/` included, `?` one character, and ASCII case is ignored. */

export function foldAsciiCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}

/** Takes at most pattern length x path length steps, whatever the pattern. */
export function wildcardMatcher(pattern: string): (path: string) => boolean {
  const wanted = [...foldAsciiCase(pattern).replace(/\*+/g, "*")];
  return (path) => matches(wanted, [...foldAsciiCase(path)]);
}

function matches(pattern: string[], path: string[]): boolean {
  let [p, t] = [0, 0];
  // Only the last star is ever retried: it can absorb whatever an earlier one could.
  let [afterStar, absorbedTo] = [-1, 0];
  while (t < path.length) {
    if (pattern[p] === "*") [afterStar, absorbedTo] = [++p, t];
    else if (pattern[p] === "?" || pattern[p] === path[t]) [p, t] = [p + 1, t + 1];
    else if (afterStar >= 0) [p, t] = [afterStar, ++absorbedTo];
    else return false;
  }
  return p === pattern.length || (p === pattern.length - 1 && pattern[p] === "*");
}
