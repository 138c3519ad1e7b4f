import assert from "node:assert/strict";
import { test } from "node:test";
import { free, loop, malloc, refusal, run, work } from "../support.ts";

const photo = { name: "photo.ham", format: "ham", width: 8, height: 8 };
const queues = [{ name: "input" }];

const REFUSED = [
  [{}, /nothing to run/],
  [{ version: 2, steps: [] }, /^version: This rsrcd reads version 1/],
  [{ steps: [{ op: "maloc", size: 1 }] }, /^steps\[0\]\.op: .* Did you mean "malloc"/],
  [{ steps: [malloc("a", -1)] }, /^steps\[0\]\.size: /],
  [{ steps: [malloc("buffer", 1), free("bufer")] }, /^steps\[1\]\.id: Unknown block "bufer"\. Did you mean "buffer"/],
  [{ steps: [malloc("a", 1), { op: "release", id: "a" }] }, /It is a heap block: use "free"/],
  [{ heap: { allocator: "kilipili", size: 262144 }, steps: [] }, /has 32 to 262140 bytes, not 262144/],
  [{ heap: { allocator: "freertos-heap4" }, steps: [{ op: "realloc", id: "a", size: 1 }] }, /has no realloc/],
  [{ heap: { allocator: "freertos-heap4", validation: true }, steps: [] }, /extended validation/],
  [{ assets: [photo], steps: [{ op: "show", asset: "foto.ham" }] }, /Did you mean "photo.ham"/],
  [{ assets: [photo], steps: [{ op: "show" }] }, /needs an "asset"/],
  [{ assets: [photo], steps: [{ op: "forEach", assets: "*.img", steps: [] }] }, /No asset matches/],
  [{ assets: [photo, photo] }, /^assets\[1\]\.name: "photo.ham" is given twice/],
  [{ steps: [{ op: "show", asset: "a" }] }, /Send a binary as "resources"/],
  [{ steps: [{ op: "receive" }] }, /needs a queue/],
  [{ queues, steps: [{ op: "receive", queue: "imput" }] }, /Did you mean "input"/],
  [{ queues: [{ name: "q", onEvent: [loop(1)] }], steps: [] }, /^queues\[0\]\.onEvent\[0\]: .* cannot hold "run"/],
  [{ queues, interrupts: [{ kind: "key", count: 2 }], steps: [] }, /needs "everyMs"/],
  [{ queues, interrupts: [{ kind: "key", everyMs: 1, burst: { events: 3, gapMs: 1 } }], steps: [] }, /take 2 ms/],
  [{ queues, interrupts: [{ kind: "key", script: [{ atMs: 2 }, { atMs: 1 }] }], steps: [] }, /backwards/],
  [{ steps: [{ op: "log" }] }, /either "text" or "size"/],
];

test("a mistake in a scenario is refused with its place", () => {
  for (const [scenario, message] of REFUSED) assert.match(refusal(scenario)[0], message);
});

test("at most 100 faults are listed", () => {
  assert.equal(refusal({ steps: new Array(500).fill(free("a")) }).length, 100);
  assert.equal(refusal({ steps: new Array(500).fill({ op: "nop" }) }).length, 100);
});

test("the limit on steps counts nested ones", () => {
  const scenario = { steps: [{ op: "repeat", times: 5, steps: [work(1), work(1)] }] };
  assert.equal(run(scenario, { simulationSteps: 3 }).summary.durationMs, 10);
  assert.match(refusal(scenario, "limit_exceeded", { simulationSteps: 2 })[0], /RSRCD_MAX_SIMULATION_STEPS/);
  assert.match(refusal(scenario, "limit_exceeded", { scenarioBytes: 10 })[0], /RSRCD_MAX_SCENARIO_MB/);
});

test("the limit on events ends every endless run", () => {
  const endless = [
    { steps: [{ op: "repeat", times: 1e12, steps: [{ op: "repeat", times: 1e12, steps: [] }] }] },
    { costs: { updateMs: 0 }, onUpdate: [{ op: "scheduleUpdate" }], steps: [loop(1)] },
    { queues, interrupts: [{ kind: "sensor", everyMs: 1 }], costs: { interruptMs: 1 }, steps: [work(5)] },
    { queues, interrupts: [{ kind: "sensor", burst: { events: 1e12 } }], steps: [loop(1)] },
  ];
  for (const scenario of endless) {
    assert.match(refusal(scenario, "limit_exceeded", { simulationEvents: 5000 })[0], /RSRCD_MAX_SIMULATION_EVENTS/);
  }
});

test("hoarding blocks uses up the events early, which bounds memory", () => {
  const hoard = (times) => ({ steps: [{ op: "repeat", times, steps: [{ op: "malloc", size: 1, keep: true }] }] });
  assert.equal(run(hoard(65536), { simulationEvents: 70_000 }).ok, true);
  refusal(hoard(66000), "limit_exceeded", { simulationEvents: 70_000 });
});

test("the default heap is the board's for kilipili's assets, and otherwise too large to matter", () => {
  const heapOf = (scenario) => {
    const { allocator, size } = run(scenario).summary.heap;
    return [allocator, size];
  };
  assert.deepEqual(heapOf({ assets: [photo] }), ["kilipili", 262140]);
  assert.deepEqual(heapOf({ heap: { size: 4099 }, steps: [] }), ["kilipili", 4096]);
  assert.deepEqual(heapOf({ heap: { size: 262144 }, assets: [photo] }), ["freertos-heap4", 262144]);
  assert.deepEqual(heapOf({ assets: [{ ...photo, format: "picture" }] }), ["freertos-heap4", 2 ** 28]);
});
