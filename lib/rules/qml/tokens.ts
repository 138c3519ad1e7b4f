/** Splits a project file into names, strings, numbers and signs, without comments. */
import { RsrcError } from "../../errors.ts";

export interface Token {
  kind: "name" | "string" | "number" | "sign" | "end";
  /** For a string, its value. */
  text: string;
  line: number;
}

const PATTERNS = [
  ["blank", /\s+|\/\/.*|\/\*[^]*?\*\//y],
  ["name", /[\p{L}_$][\p{L}\p{N}_$.]*/uy],
  ["number", /[-+]?(?:0x[\da-f]+|(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)/iy],
  ["sign", /[{}[\]:;,]/y],
] as const;

/** Longer than any path, and short enough that walking one folder by folder is cheap. */
const MAX_STRING_CHARS = 4096;

const ESCAPE = /\\(?:u([\da-fA-F]{4})|([nrt"'`\\/\n]))/g;
const CONTROLS: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\n": "" };

export class Tokens {
  current: Token;
  #offset = 0;
  #line = 1;

  constructor(readonly text: string, readonly file: string) {
    this.current = this.#read();
  }

  take(): Token {
    const token = this.current;
    this.current = this.#read();
    return token;
  }

  /** Takes the current token if it is this sign. */
  takeSign(sign: string): boolean {
    const found = this.current.kind === "sign" && this.current.text === sign;
    if (found) this.take();
    return found;
  }

  error(line: number, message: string): RsrcError {
    return new RsrcError("bad_rules", { file: this.file, line, message });
  }

  #read(): Token {
    for (;;) {
      const line = this.#line;
      if (this.#offset >= this.text.length) return { kind: "end", text: "", line };
      if ("\"'`".includes(this.text[this.#offset])) return { kind: "string", text: this.#string(), line };
      const [kind, text] = this.#match();
      if (kind !== "blank") return { kind, text, line };
    }
  }

  #match(): [(typeof PATTERNS)[number][0], string] {
    for (const [kind, pattern] of PATTERNS) {
      pattern.lastIndex = this.#offset;
      if (pattern.test(this.text)) return [kind, this.#advanceTo(pattern.lastIndex)];
    }
    throw this.error(this.#line, explainCharacter(this.text.slice(this.#offset, this.#offset + 2)));
  }

  #string(): string {
    const { text } = this;
    let end = this.#offset + 1;
    for (; text[end] !== text[this.#offset]; end += text[end] === "\\" ? 2 : 1) {
      if (end >= text.length || text[end] === "\n") throw this.error(this.#line, "A string has no closing quote.");
    }
    if (end - this.#offset - 1 > MAX_STRING_CHARS) {
      throw this.error(this.#line, `A string is longer than ${MAX_STRING_CHARS} characters.`);
    }
    // Any other backslash stays, since it is more likely a Windows path's than a needless escape.
    return this.#advanceTo(end + 1).slice(1, -1).replace(
      ESCAPE,
      (_, code: string | undefined, letter: string) =>
        code ? String.fromCharCode(parseInt(code, 16)) : CONTROLS[letter] ?? letter,
    );
  }

  #advanceTo(end: number): string {
    const passed = this.text.slice(this.#offset, end);
    this.#offset = end;
    for (let at = passed.indexOf("\n"); at >= 0; at = passed.indexOf("\n", at + 1)) this.#line++;
    return passed;
  }
}

function explainCharacter(ahead: string): string {
  if (ahead === "/*") return 'A comment has no closing "*/".';
  const [character] = ahead;
  const unexpected = `Unexpected ${JSON.stringify(character)}.`;
  if (/[“”„‘’]/.test(character)) return `${unexpected} Use straight quotes.`;
  if (character === "#") return `${unexpected} A comment starts with "//".`;
  if (character === "=") return `${unexpected} A property is written "name: value".`;
  if (/[@%]/.test(character)) return `${unexpected} If this is a template, fill it in first.`;
  if (/[-+*/(]/.test(character)) return `${unexpected} A value is one string, number or list, not an expression.`;
  return unexpected;
}
