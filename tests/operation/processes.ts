/** Real processes on loopback, and ways to watch them. */
import assert from "node:assert/strict";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { setTimeout as delay } from "node:timers/promises";
import { encodePng } from "../../lib/images/encode_png.ts";
import { ROOT } from "../support/files.ts";
import { run } from "../support/programs.ts";
import { noise } from "../support/uploads.ts";

/** Waits for `check` to give something, and returns it. */
export async function until(check, what = String(check)) {
  for (const end = Date.now() + 60_000; Date.now() < end; await delay(15)) {
    const result = await check();
    if (result) return result;
  }
  assert.fail(`Still waiting for ${what}`);
}

export async function childrenOf(pid) {
  return ((await run("pgrep", ["-P", String(pid)])).stdout.match(/\d+/g) ?? []).map(Number);
}

/** A zombie has ended too, where nothing reaps orphans. */
export async function hasEnded(pid) {
  return /^\s*(Z|$)/.test((await run("ps", ["-o", "stat=", "-p", String(pid)])).stdout);
}

export const untilEnded = (pids) => Promise.all(pids.map((pid) => until(() => hasEnded(pid), `the end of ${pid}`)));

/** A picture that keeps a child busy for seconds as `ham` at the best effort. */
export function slowPicture() {
  const [width, height] = [2000, 1500];
  return encodePng({ width, height, rgba: noise(width * height * 4).map((value, at) => at % 4 === 3 ? 255 : value) });
}

/** Runs `work` against `deno task start`, so with the permissions that users get, and in a process group of its own. */
export async function withServer(settings, work) {
  const env = { PORT: "0", RSRCD_HOST: "", RSRCD_TOKENS: "", RSRCD_WORKERS: "1", ...settings };
  const options = { args: ["task", "--quiet", "start"], cwd: ROOT, env, stdout: "piped", detached: true };
  const task = new Deno.Command(Deno.execPath(), options).spawn();
  const lines = [];
  createInterface({ input: Readable.fromWeb(task.stdout) }).on("line", (line) => lines.push(line));
  const logged = (matches) => until(() => lines.map((line) => JSON.parse(line)).find(matches), String(matches));
  try {
    const { url, pid } = await logged((entry) => entry.url);
    const server = { ...clientOf(url), pid, group: task.pid, exited: task.status, lines, logged };
    await until(async () => await server.status("/readyz") === 200);
    return await work(server);
  } finally {
    if (!await hasEnded(task.pid)) Deno.kill(-task.pid, "SIGKILL");
    await task.status;
  }
}

function clientOf(url) {
  const metric = async (name) => metricIn(await (await fetch(`${url}/metrics`)).text(), name);
  return {
    url,
    metric,
    untilMetric: (name, value) => until(async () => await metric(name) === value, `${name} ${value}`),
    async status(path) {
      const response = await fetch(url + path);
      await response.bytes();
      return response.status;
    },
    convert: (body, query = "rule=copy", init = {}) =>
      fetch(`${url}/v1/convert?${query}`, { method: "POST", body, ...init }),
    /** A connection on which a convert request has been begun, for a body of `length` bytes. */
    async begin(length, query = "rule=copy") {
      const { hostname, port } = new URL(url);
      const connection = await Deno.connect({ hostname, port: Number(port) });
      const writer = connection.writable.getWriter();
      const send = (content) => writer.write(typeof content === "string" ? new TextEncoder().encode(content) : content);
      const framing = length === undefined ? "Transfer-Encoding: chunked" : `Content-Length: ${length}`;
      await send(`POST /v1/convert?${query} HTTP/1.1\r\nHost: test\r\n${framing}\r\n\r\n`);
      return { send, close: () => connection.close(), status: () => statusOn(connection) };
    },
  };
}

async function statusOn(connection) {
  const start = new Uint8Array("HTTP/1.1 200".length);
  await connection.read(start);
  return Number(new TextDecoder().decode(start).slice(-3));
}

/** The value of one series, as in `rsrcd_refusals_total{code="bad_rules"}`. */
export function metricIn(text, name) {
  return Number(text.split("\n").find((line) => line.startsWith(`${name} `))?.slice(name.length));
}
