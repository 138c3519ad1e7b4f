import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { Pool } from "../../lib/pool/pool.ts";
import { ROOT } from "../support/files.ts";
import { noise } from "../support/uploads.ts";

const pool = new Pool({ workers: 1, runArguments: ["--allow-ffi", join(ROOT, "tests/pool/test_child.ts")] });
after(() => pool.close());
const session = (work, signal = new AbortController().signal) => pool.session(signal, work);
const runOne = (name, input) => session((run) => run(name, input));

test("values cross the pipe unchanged", async () => {
  const big = noise(300_001);
  const value = {
    big,
    views: [big.subarray(5, 8), new Uint8Array()],
    map: new Map([["ä", Infinity]]),
    none: undefined,
  };
  assert.deepEqual(await runOne("echo", value), value);
});

test("a refusal keeps its faults, a bug its stack, and neither costs the child", async () => {
  const pid = await runOne("pid");
  assert.notEqual(pid, Deno.pid);
  await assert.rejects(runOne("refuse"), {
    code: "bad_asset",
    faults: [{ file: "a", message: "no" }],
    extra: { more: 1 },
  });
  await assert.rejects(runOne("bug"), /TypeError.*test_child/s);
  assert.equal(await runOne("pid"), pid);
});

test("a child that dies costs one task and is replaced", async () => {
  const [died, next] = await session((run) => Promise.allSettled([run("exit", 0, 2), run("echo", 7, 1)]));
  assert.deepEqual([died.reason.code, next.value], ["worker_failed", 7]);
  assert.match(died.reason.message, /exit code 3/);
});

test("an abort ends a busy child and the waiting tasks", async () => {
  const pid = await runOne("pid");
  const results = await session(
    (run) => Promise.allSettled([run("spin", 0, 2), run("echo", 0, 1)]),
    AbortSignal.timeout(50),
  );
  assert.deepEqual(results.map(({ reason }) => reason.name), ["TimeoutError", "TimeoutError"]);
  assert.notEqual(await runOne("pid"), pid);
});

test("a request's heaviest task starts first, and requests take turns", async () => {
  const order = [];
  const submit = (names) =>
    session((run) => Promise.all(names.map(async (name, i) => order.push(await run("echo", name, i)))));
  await Promise.all([submit(["a1", "a2", "a3", "a4"]), submit(["b1"])]);
  assert.deepEqual(order, ["a4", "b1", "a3", "a2", "a1"]);
});
