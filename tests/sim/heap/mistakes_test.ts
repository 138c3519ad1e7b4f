import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { codes, column, finding, free, malloc, onHeap4, onKilipili, run, waysOut } from "../support.ts";

const write = (id, size, more = {}) => ({ op: "write", id, size, ...more });

test("a double free releases whichever block has the address now", () => {
  const result = onKilipili(64, [malloc("a", 8), free("a"), malloc("b", 8), free("a"), malloc("c", 8)]);
  assert.equal(result.steps[4].offset, 4);
  const { step, message, waysOut: [way] } = finding(result, "double_free");
  assert.equal(step, 3);
  assert.match(message, /already freed in steps\[1\]\. This frees "b"/);
  assert.partialDeepStrictEqual(way, { action: "remove", path: "steps[3]", remaining: [] });
});

test("heap_4 ignores a second free of a block that is still free", () => {
  const result = onHeap4(128, [malloc("a", 8), malloc("b", 8), free("a"), free("a"), { op: "checkHeap" }]);
  assert.deepEqual([codes(result), result.steps[3].freeBytes, result.steps[4].value], [["double_free"], 104, true]);
});

test("validation fills new memory with E5 and freed memory with A5, which a use after free reads", () => {
  const read = { op: "read", id: "a" };
  const result = onKilipili(64, [malloc("a", 4), read, free("a"), read], { validation: true });
  assert.deepEqual([result.steps[1].data, result.steps[3].data], ["e5e5e5e5", "a5a5a5a5"]);
  assert.equal(finding(result, "use_after_free").step, 3);
  assert.deepEqual(waysOut(result, "use_after_free"), [["steps[2]", undefined]]);
});

test("a write into padding is a warning, and one byte more overruns the next header", () => {
  const padding = onKilipili(64, [malloc("a", 5), write("a", 8), { op: "checkHeap" }]);
  assert.deepEqual([padding.ok, codes(padding), padding.steps[2].value], [true, ["out_of_bounds"], true]);
  const overrun = onKilipili(64, [malloc("a", 5), write("a", 9), { op: "checkHeap" }]);
  assert.deepEqual(codes(overrun), ["header_overrun", "heap_corrupt"]);
  assert.match(finding(overrun, "heap_corrupt").message, /passes the heap's end/);
  assert.deepEqual(waysOut(overrun, "header_overrun"), [["steps[0].size", 9]]);
  assert.deepEqual(codes(onKilipili(64, [malloc("a", 4), write("a", 1, { offset: -1 })])), ["header_overrun"]);
});

test("a damaged header makes validation panic, which checks and dumps the heap and ends the run", () => {
  const steps = [malloc("a", 4), malloc("b", 4), write("a", 8, { value: 0x41 }), malloc("c", 4), free("a")];
  const result = onKilipili(64, steps, { validation: true });
  assert.deepEqual([result.steps.length, result.summary.halted, finding(result, "panic").step], [3, true, 3]);
  assert.equal(result.steps[2].largestFreeBlock, 0);
  assert.equal(result.panicDump.fault, "the header at offset 8 is invalid");
  assert.deepEqual(result.panicDump.blocks[0], { offset: 4, size: 4, state: "used", owner: "a", data: "41414141" });
});

test("a zeroed header hangs the device and not the simulator", () => {
  const steps = [malloc("a", 8), write("a", 16, { value: 0 }), malloc("b", 4)];
  assert.match(finding(onKilipili(64, steps), "panic").message, /never returns/);
  assert.match(finding(onHeap4(128, steps), "panic").message, /out of its heap/);
});

test("any sequence of mistakes gives an answer", () => {
  const id = fc.constantFrom("a", "b", "c");
  const step = fc.oneof(
    fc.record({ op: fc.constantFrom("malloc", "new", "realloc"), id, size: fc.nat(40) }),
    fc.record({ op: fc.constantFrom("free", "read"), id }),
    fc.record({ op: fc.constantFrom("dumpHeap", "checkLeaks", "throw") }),
    fc.record({
      op: fc.constant("write"),
      id,
      offset: fc.integer({ min: -12, max: 48 }),
      size: fc.nat(6),
      value: fc.nat(255),
    }),
  );
  const check = (steps, isKilipili, validation) => {
    const all = [malloc("a", 8), malloc("b", 8), malloc("c", 8), ...steps];
    const result = isKilipili
      ? onKilipili(2048, all, { validation, exceptions: true })
      : onHeap4(256, all.filter(({ op }) => op !== "realloc"));
    assert.ok(result.steps.every((step) => step.freeBytes >= 0 && step.largestFreeBlock >= 0));
    assert.equal(result.summary.halted, codes(result).includes("panic"));
  };
  const steps = fc.array(step, { maxLength: 25, size: "max" });
  fc.assert(fc.property(steps, fc.boolean(), fc.boolean(), check), { seed: 7, numRuns: 200 });
});

test("a lost pointer is an error, and a block held at the end a note unless checkLeaks finds it", () => {
  const a = { op: "malloc", id: "a", size: 4 };
  const lost = onKilipili(64, [{ op: "repeat", times: 4, steps: [a] }]);
  assert.partialDeepStrictEqual(lost.findings.slice(0, 1), [{
    code: "leak",
    severity: "error",
    count: 3,
    path: "steps[0].steps[0]",
  }]);
  assert.deepEqual(waysOut(lost, "leak"), [["steps[0].steps[0]", free("a")]]);
  const held = onKilipili(64, [a, malloc("kept", 4)]);
  assert.deepEqual([held.ok, held.findings.length, held.findings[0].severity], [true, 1, "note"]);
  const checked = onKilipili(64, [a, { op: "checkLeaks" }]);
  assert.deepEqual([checked.ok, checked.findings.length, checked.steps[1].value], [false, 1, 1]);
});

test("new throws, and new(nothrow) gives null", () => {
  const big = { op: "new", id: "a", size: 5000 };
  const result = onKilipili(2048, [big, { ...big, nothrow: true }], { exceptions: true });
  assert.deepEqual([column(result, "threw"), column(result, "offset")], [["out of memory", undefined], [null, null]]);
  assert.equal(result.summary.heap.peakUsedBytes, 1092 + 136);
});

test("the exception block serves a throw in a full heap, unless it was cut", () => {
  const cut = { op: "cutExceptionBlock" };
  const intact = onKilipili(2048, [malloc("a", 952), { op: "throw" }], { exceptions: true });
  assert.deepEqual([intact.ok, intact.steps[0].offset, intact.steps[0].freeBytes], [true, 1096, 0]);
  const result = onKilipili(2048, [cut, cut, malloc("a", 2000), { op: "throw" }], { exceptions: true });
  assert.deepEqual([column(result, "value"), result.steps[2].offset], [[true, false, undefined], 16]);
  assert.deepEqual(codes(result), ["panic"]);
});

test("logging records every call, and the log's UART takes its time", () => {
  const steps = [malloc("a", 4), { op: "realloc", id: "a", size: 8 }, malloc("b", 99), free("a")];
  const result = run({ heap: { size: 64, logging: true }, log: { bufferSize: 1, baud: 10_000 }, steps });
  assert.deepEqual(result.heapLog.lines, ["malloc 4 -> 4", "realloc 4, 8 -> 4", "malloc 99 -> NULL", "free 4"]);
  assert.equal(result.summary.durationMs, 14 + 18 + 18 + 7);
});

test("a dump shows the first 256 bytes of a block", () => {
  const { dump } = onKilipili(1024, [malloc("a", 300), write("a", 300), { op: "dumpHeap" }]).steps[2];
  assert.deepEqual([dump.totalSize, dump.fault, dump.blocks[0].data], [1024, null, "ff".repeat(256)]);
});
