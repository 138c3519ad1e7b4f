import assert from "node:assert/strict";
import { setTimeout as delay } from "node:timers/promises";

export function freePort() {
  using listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  return listener.addr.port;
}

/** Polls `condition` for up to a minute. */
export async function until(what, condition) {
  for (let attempt = 0; attempt < 1200; attempt++) {
    if (await condition()) return;
    await delay(50);
  }
  assert.fail(`Gave up waiting until ${what}`);
}

export const answers = (url) => fetch(url).then(async (response) => (await response.bytes(), response.ok), () => false);

/** Starts a program that serves on loopback at PORT, and waits until it is ready. `await using` stops it. */
export async function startListening(program, args, { port = freePort(), env, ...options } = {}) {
  const settings = { RSRCD_WORKERS: "1", ...env, RSRCD_HOST: "127.0.0.1", PORT: String(port) };
  const child = new Deno.Command(program, { args, env: settings, stdin: "null", stdout: "null", ...options }).spawn();
  let ended = false;
  const status = child.status.finally(() => ended = true);
  const stop = (signal = "SIGTERM") => (ended || child.kill(signal), status);
  const url = `http://127.0.0.1:${port}`;
  try {
    await until(`${program} is ready`, () => ended ? assert.fail(`${program} ended`) : answers(`${url}/readyz`));
  } catch (error) {
    await stop("SIGKILL");
    throw error;
  }
  return { url, port, stop, [Symbol.asyncDispose]: () => stop() };
}
