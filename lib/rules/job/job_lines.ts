/** Splits a job file into lines of words, without comments. */

export interface JobLine {
  number: number;
  words: string[];
  /** The line without its comment and outer blanks. A folder may hold blanks without quotes. */
  text: string;
  unclosedQuote: boolean;
}

// Word processors and wikis turn straight quotes into curly ones.
const WORD = /["“”]([^"“”]*)(["“”]?)|;|[^\s;]+/g;

export function splitJobLines(text: string): JobLine[] {
  return text.split("\n").map((line, index) => splitJobLine(line, index + 1)).filter(({ words }) => words.length > 0);
}

export function splitJobLine(line: string, number: number): JobLine {
  const words: string[] = [];
  let end = 0;
  let unclosedQuote = false;
  for (const { 0: word, 1: quoted, 2: closing, index } of line.matchAll(WORD)) {
    if (word.startsWith(";") || word.startsWith("#")) break;
    words.push(quoted ?? word);
    unclosedQuote ||= closing === "";
    end = index + word.length;
  }
  return { number, words, text: words.length === 1 ? words[0] : line.slice(0, end).trim(), unclosedQuote };
}
