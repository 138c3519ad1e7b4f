import { utf8 } from "../lib/bytes/bytes.ts";

const CLEAR_LINE = "\r\x1b[K";

/** Redraws one line on a terminal. A log or a pipe gets nothing. */
export function showProgress(done: number, total: number, name: string): void {
  if (!Deno.stderr.isTerminal()) return;
  const columns = Deno.consoleSize().columns || 80;
  const line = done < total ? `[${done}/${total}] ${name.replace(/\p{Cc}/gu, "?")}`.slice(0, columns - 1) : "";
  Deno.stderr.writeSync(utf8(CLEAR_LINE + line));
}
