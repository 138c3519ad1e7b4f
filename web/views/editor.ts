/** A text area with line numbers, and marks behind the lines that have faults. */
import { element } from "../dom.ts";

export type Severity = "error" | "warning";

interface Mark {
  line: number;
  severity: Severity;
}

export class Editor {
  readonly #area = element("textarea", { spellcheck: false, wrap: "off", autocapitalize: "off" });
  readonly #numbers = element("pre");
  readonly #marks = element("div");
  readonly #backdrop = element("div", { className: "backdrop", ariaHidden: "true" }, this.#marks, this.#numbers);
  #lines = 0;

  constructor(root: HTMLElement, label: string, onInput: (text: string) => void = () => {}) {
    root.append(this.#backdrop, this.#area);
    this.#area.ariaLabel = label;
    this.#area.addEventListener("scroll", () => this.#backdrop.style.top = `${-this.#area.scrollTop}px`);
    this.#area.addEventListener("input", () => {
      this.#countLines();
      onInput(this.text);
    });
  }

  get text(): string {
    return this.#area.value;
  }

  set text(text: string) {
    this.#area.value = text;
    this.#area.setSelectionRange(0, 0);
    this.#area.scrollTo(0, 0);
    this.#countLines();
  }

  /** Brings the first error into view. */
  mark(marks: Mark[]): void {
    const worstLast = marks.toSorted((a, b) => Number(a.severity === "error") - Number(b.severity === "error"));
    const onePerLine = [...new Map(worstLast.map((mark) => [mark.line, mark])).values()];
    this.#marks.replaceChildren(...onePerLine.map(({ line, severity }) => {
      const mark = element("div", { className: `mark ${severity}` });
      mark.style.setProperty("--line", String(line));
      return mark;
    }));
    const error = marks.find(({ severity }) => severity === "error");
    this.#area.ariaInvalid = String(error !== undefined);
    if (error) this.#reveal(error.line);
  }

  goTo(line: number): void {
    const lines = this.text.split("\n");
    const start = lines.slice(0, line - 1).reduce((length, text) => length + text.length + 1, 0);
    this.#area.focus();
    this.#area.setSelectionRange(start, start);
    this.#reveal(line);
  }

  #reveal(line: number): void {
    const { scrollTop, clientHeight } = this.#area;
    const height = parseFloat(getComputedStyle(this.#area).lineHeight);
    const top = (line - 1) * height;
    if (top < scrollTop || top + 2 * height > scrollTop + clientHeight) this.#area.scrollTop = top - clientHeight / 2;
  }

  #countLines(): void {
    const lines = this.text.split("\n").length;
    if (lines === this.#lines) return;
    this.#lines = lines;
    this.#numbers.textContent = Array.from({ length: lines }, (_, index) => index + 1).join("\n");
    // They would now lie behind other lines.
    this.mark([]);
  }
}
