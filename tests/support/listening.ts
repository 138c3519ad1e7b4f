import assert from "node:assert/strict";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { setTimeout as delay } from "node:timers/promises";

export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** Polls `check` for up to a minute until it gives something, and returns that. A check may stand for `what`. */
export async function until(what, check = what) {
  for (const end = Date.now() + 60_000; Date.now() < end; await delay(15)) {
    const result = await check();
    if (result) return result;
  }
  assert.fail(`Gave up waiting until ${what}`);
}

export const answers = (url) => fetch(url).then(async (response) => (await response.bytes(), response.ok), () => false);

/**
 * Starts a program that serves on loopback, and waits until it is ready. `await using` stops it. Without `port`, it is
 * rsrcd on a free one, and `pid` is the server behind any launcher. `stop` signals that, and waits for the program.
 */
export async function startListening(program, args, { port = 0, env, ...options } = {}) {
  const defaults = { RSRCD_WORKERS: "1", RSRCD_HOST: "", RSRCD_TOKENS: "", RSRCD_LOG_LEVEL: "", npm_command: "" };
  const settings = { ...defaults, ...env, PORT: String(port) };
  const child = new Deno.Command(program, { args, env: settings, stdin: "null", stdout: "piped", ...options }).spawn();
  const lines = [];
  createInterface({ input: Readable.fromWeb(child.stdout) }).on("line", (line) => lines.push(line));
  let ended = false;
  const exited = child.status.finally(() => ended = true);
  const whileRunning = (check) => until(check, () => ended ? assert.fail(`${program} ended`) : check());
  try {
    const { url, pid } = port === 0
      ? JSON.parse(await whileRunning(() => lines[0]))
      : { url: `http://127.0.0.1:${port}`, pid: child.pid };
    await whileRunning(() => answers(`${url}/readyz`));
    const stop = (signal = "SIGTERM") => (ended || Deno.kill(pid, signal), exited);
    const listening = { url, port: Number(new URL(url).port), pid, launcher: child.pid, lines, exited, stop };
    return { ...listening, [Symbol.asyncDispose]: () => stop() };
  } catch (error) {
    if (!ended) child.kill("SIGKILL");
    throw error;
  }
}
