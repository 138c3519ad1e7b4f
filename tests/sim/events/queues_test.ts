import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { codes, column, finding, free, loop, NO_COSTS, run, waysOut, work } from "../support.ts";

const ops = (...names) => names.map((op) => ({ op }));
const posts = (op, ...values) => values.map((value) => ({ op, value }));
const withQueue = (queue, steps, more = {}) =>
  run({ queues: [{ name: "q", ...queue }], costs: NO_COSTS, steps, ...more });

test("discarding keeps the first messages, and the overrun flag stays until it is cleared", () => {
  const result = withQueue({ capacity: 2 }, [
    ...posts("enqueueOrDiscard", 1, 2),
    ...posts("enqueueOrDiscardFromInterrupt", 3),
    ...ops(
      "isEmpty",
      "receive",
      "receiveFromInterrupt",
      "receive",
      "isEmpty",
      "isOverrun",
      "clearOverrun",
      "isOverrun",
      "capacity",
    ),
  ]);
  assert.deepEqual(result.steps.map(({ status, value }) => value ?? status), [
    ...["Success", "Success", "MessageDiscarded"],
    ...[false, 1, 2, "EmptyQueue", true, true, undefined, false, 2],
  ]);
});

test("overwriting replaces the oldest message, or on other back ends the newest", () => {
  for (const [overwrites, left] of [["oldest", [3, 4]], ["newest", [1, 4]]]) {
    const result = withQueue({ capacity: 2, overwrites }, [
      ...posts("enqueueOrOverwrite", 1, 2, 3, 4),
      ...ops("receive", "receive"),
    ]);
    assert.deepEqual([result.steps[3].status, column(result, "value").slice(4)], ["MessageOverwritten", left]);
  }
});

test("a back end may support one policy only", () => {
  const steps = ops("discardSupported", "overwriteSupported", "enqueueOrOverwriteFromInterrupt", "isEmpty");
  const result = withQueue({ supports: "discard" }, steps);
  assert.deepEqual(result.steps.map(({ status, value }) => value ?? status), [
    true,
    false,
    "OverwriteNotSupported",
    true,
  ]);
  assert.deepEqual(waysOut(result, "policy_not_supported"), [["queues[0].supports", "both"]]);
  assert.equal(withQueue({ supports: "overwrite" }, ops("postEvent")).steps[0].status, "DiscardNotSupported");
});

test("receive waits for its timeout or a message, and for ever only while something can post", () => {
  const interrupts = [{ kind: "knob", script: [{ atMs: 30, value: -1 }, { atMs: 500, value: 2 }] }];
  const result = withQueue({}, [10, 100, -1, -1].map((timeoutMs) => ({ op: "receive", timeoutMs })), { interrupts });
  assert.deepEqual(result.steps.map(({ timeMs, status, value }) => [timeMs, value ?? status]), [[10, "Timeout"], [
    30,
    -1,
  ], [500, 2]]);
  assert.deepEqual([codes(result), result.findings[0].step, result.summary.idleShare], [["deadlock"], 3, 1]);
});

test("an interrupt must neither wait nor call the engine", () => {
  const waits = withQueue({}, [{ op: "receiveFromInterrupt", timeoutMs: 5 }]);
  assert.deepEqual([waits.steps[0].timeMs, waysOut(waits, "wait_in_interrupt")], [0, [["steps[0].timeoutMs", 0]]]);
  const calls = withQueue({}, [loop(10)], { interrupts: [{ kind: "key", atMs: 3, callsEngine: true }] });
  assert.equal(finding(calls, "engine_called_from_interrupt").timeMs, 3);
  assert.deepEqual(waysOut(calls, "engine_called_from_interrupt"), [["interrupts[0].callsEngine", false]]);
});

test("a queue's storage comes from the heap", () => {
  const result = withQueue({ capacity: 10, messageSize: 12 }, ops("isEmpty"), { heap: { size: 1024 } });
  assert.equal(result.steps[0].freeBytes, 1024 - 124);
});

test("a lost release sticks only if its press got through", () => {
  const keys = (capacity) =>
    withQueue({ capacity }, [work(10), loop(1)], { interrupts: [{ kind: "key", everyMs: 1, count: 4 }] });
  assert.deepEqual(codes(keys(2)), ["queue_overrun"]);
  assert.deepEqual(codes(keys(3)), ["queue_overrun", "input_stuck"]);
});

test("bursts repeat, and a source that never fires is a warning", () => {
  const interrupts = [{ kind: "sensor", everyMs: 10, burst: { events: 3 } }, { kind: "knob", atMs: 100 }];
  const result = withQueue({}, [loop(100)], { interrupts });
  assert.partialDeepStrictEqual(result.summary.queues, [{ posted: 30, delivered: 30, highWater: 3 }]);
  assert.deepEqual([result.ok, codes(result)], [true, ["never_fired"]]);
});

test("a provided image must outlive its filling, and its event must arrive", () => {
  const request = { op: "requestImage", id: "tile", fillMs: 20, keep: true };
  assert.equal(finding(withQueue({}, [request, free("tile"), loop(50)]), "use_after_free").timeMs, 20);
  const crowded = withQueue({ capacity: 1 }, [request, { op: "postEvent" }, work(50)]);
  assert.deepEqual(waysOut(crowded, "image_never_shown"), [["queues[0].capacity", 2]]);
});

test("a camera that the loop keeps up with skips nothing", () => {
  const { summary } = withQueue({}, [loop(1000)], { camera: { width: 8, height: 8, buffers: 2, everyMs: 40 } });
  assert.deepEqual(summary.camera, { captured: 25, shown: 25, skipped: 0, leakedBuffers: 0, stalled: false });
});

test("posted = delivered + lost + pending, and the capacity on offer is the smallest that loses nothing", () => {
  const source = fc.record({
    kind: fc.constantFrom("touch", "key", "sensor", "knob"),
    atMs: fc.nat(20),
    everyMs: fc.integer({ min: 8, max: 40 }),
    burst: fc.record({ events: fc.integer({ min: 1, max: 8 }), gapMs: fc.constantFrom(0, 0.5, 1) }),
  });
  const queue = fc.record({
    capacity: fc.integer({ min: 1, max: 8 }),
    policy: fc.constantFrom("discard", "overwrite"),
    overwrites: fc.constantFrom("oldest", "newest"),
    onEvent: fc.nat(2).map((ms) => [work(ms)]),
  });
  const check = (queue, interrupts, blockedMs) => {
    const simulate = (capacity) =>
      withQueue({ ...queue, capacity }, [loop(50), work(blockedMs), loop(50)], { interrupts });
    const result = simulate(queue.capacity);
    const [{ posted, delivered, lost, pending, highWater }] = result.summary.queues;
    assert.equal(posted, delivered + lost + pending);
    assert.ok(posted > 0 && highWater <= queue.capacity);
    if (lost === 0) return assert.deepEqual(result.findings, []);
    assert.equal(finding(result, "queue_overrun").count, lost);
    const [[, capacity]] = waysOut(result, "queue_overrun");
    assert.deepEqual([capacity - 1, capacity].map((size) => simulate(size).ok), [false, true]);
  };
  const sources = fc.array(source, { minLength: 1, maxLength: 4 });
  fc.assert(fc.property(queue, sources, fc.nat(60), check), { seed: 8, numRuns: 60 });
});

test("with several queues, the way out of calling the engine names one, so that it can be applied", () => {
  const scenario = { queues: [{ name: "a" }, { name: "b" }], steps: [loop(10)] };
  const calls = run({ ...scenario, interrupts: [{ kind: "key", callsEngine: true }] });
  const [[path, source]] = waysOut(calls, "engine_called_from_interrupt");
  assert.deepEqual([path, source.queue], ["interrupts[0]", "a"]);
  assert.deepEqual(run({ ...scenario, interrupts: [source] }).findings, []);
});

test("a message that is never taken still counts against the latency", () => {
  const starved = (ms) => withQueue({ maxLatencyMs: 5 }, [work(ms)], { interrupts: [{ kind: "key", atMs: 1 }] });
  assert.deepEqual([starved(6).ok, finding(starved(7), "latency_exceeded").numbers.latencyMs], [true, 6]);
});

test("every part that never gets its turn is a warning", () => {
  const parts = {
    interrupts: [{ kind: "knob", atMs: 20 }],
    timers: [{ everyMs: 20 }],
    camera: { width: 8, height: 8, atMs: 20, everyMs: 20 },
    onUpdate: [work(1)],
  };
  const idle = (step) => withQueue({}, [step], parts).findings.map(({ message }) => /before (.*?)\. /.exec(message)[1]);
  const late = ['"knob" first fired', "timers[0] first fired", "the camera's first frame"];
  assert.deepEqual(idle(work(10)), [...late, "the engine's first update"]);
  assert.deepEqual([idle(loop(10)), idle(loop(30))], [late, []]);
});
