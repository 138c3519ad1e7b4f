import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { fixturePath } from "../../support/files.ts";
import { codes, column, free, malloc, onHeap4, onKilipili, run } from "../support.ts";

for (const { name } of Deno.readDirSync(fixturePath("golden/heap"))) {
  test(`the trace ${name} matches the real allocator step for step`, () => {
    const { request, expected } = JSON.parse(Deno.readTextFileSync(fixturePath(`golden/heap/${name}`)));
    const { steps } = run(request);
    assert.equal(steps.length, expected.length);
    expected.forEach((wanted, index) => assert.partialDeepStrictEqual(steps[index], wanted, `step ${index}`));
  });
}

test("kilipili gives a header word for 0 bytes, and its whole heap less one", () => {
  const result = onKilipili(262140, [malloc("a", 0), free("a"), malloc("b", 262137), malloc("c", 262136)]);
  assert.deepEqual(column(result, "offset"), [4, undefined, null, 4]);
  assert.deepEqual(column(result, "freeBytes"), [262136, 262140, 262140, 0]);
});

test("kilipili's free only clears the flag, and malloc merges the runs that it passes", () => {
  const dump = { op: "dumpHeap" };
  const { steps } = onKilipili(64, [
    ...[malloc("a", 4), malloc("b", 4), malloc("c", 4), free("a"), free("b"), dump],
    ...[malloc("d", 16), dump],
  ]);
  const layout = ({ dump }) => dump.blocks.map(({ offset, size, state }) => `${state} ${size} at ${offset}`);
  assert.deepEqual(layout(steps[5]), ["free 4 at 4", "free 4 at 12", "used 4 at 20", "free 36 at 28"]);
  assert.deepEqual(layout(steps[7]), ["free 12 at 4", "used 4 at 20", "used 16 at 28", "free 16 at 48"]);
});

test("realloc shrinks and grows in place, moves with the data, and keeps the block when it fails", () => {
  const realloc = (size) => ({ op: "realloc", id: "a", size, keep: true });
  const result = onKilipili(128, [
    ...[realloc(16), { op: "write", id: "a", value: 7 }, malloc("b", 4), realloc(4), realloc(16), realloc(20)],
    ...[realloc(500), { op: "read", id: "a", size: 4 }, realloc(0), free("a")],
  ]);
  assert.deepEqual(column(result, "offset").slice(0, 7), [4, undefined, 24, 4, 4, 32, null]);
  assert.equal(result.steps[7].data, "07070707");
  assert.equal(result.steps[9].freeBytes, 120);
  // While it moves, the old 20 bytes, b's 8 and the new 24 are all held.
  assert.equal(result.summary.heap.peakUsedBytes, 52);
  assert.deepEqual(codes(result), ["out_of_memory"]);
});

test("realloc to the largest size_t wraps as on the device, and is reported", () => {
  const result = onKilipili(64, [malloc("a", 16), { op: "realloc", id: "a", size: 0xffffffff }]);
  assert.deepEqual([result.steps[1].offset, result.steps[1].freeBytes], [4, 60]);
  assert.deepEqual(codes(result), ["heap_corrupt"]);
});

test("calloc zeroes, and fails on overflow", () => {
  const calloc = (count, size) => ({ op: "calloc", id: "a", count, size });
  const steps = [calloc(0x10000001, 16), calloc(0, 2 ** 27), calloc(2, 3), { op: "read", id: "a" }];
  const result = onKilipili(64, steps, { validation: true });
  assert.deepEqual(column(result, "offset"), [null, null, 4, undefined]);
  assert.equal(result.steps[3].data, "000000000000");
});

test("heap_4 refuses 0, leaves a rest of 16 bytes unsplit, and merges both ways", () => {
  const result = onHeap4(128, [
    malloc("z", 0),
    malloc("a", 1),
    malloc("b", 8),
    malloc("c", 64),
    free("a"),
    free("c"),
    free("b"),
  ]);
  assert.deepEqual(column(result, "offset").slice(0, 4), [null, 8, 24, 40]);
  assert.deepEqual(column(result, "freeBytes"), [120, 104, 88, 0, 16, 104, 120]);
  assert.equal(result.steps[6].largestFreeBlock, 112);
  assert.deepEqual(codes(result), ["zero_size"]);
});

const calls = fc.array(fc.tuple(fc.integer({ min: 0, max: 11 }), fc.nat(300), fc.boolean()), {
  size: "max",
  maxLength: 120,
});

function traceOf(calls, withRealloc) {
  const held = new Set();
  return calls.map(([slot, size, resize]) => {
    const id = `p${slot}`;
    if (!held.has(id)) return held.add(id) && malloc(id, size + 1);
    return resize && withRealloc ? { op: "realloc", id, size: size + 1, keep: true } : held.delete(id) && free(id);
  });
}

for (const [allocator, header] of [["kilipili", 4], ["freertos-heap4", 8]]) {
  test(`${allocator}: live blocks never overlap, and the largest free block is the widest gap`, () => {
    const check = (calls) => {
      const steps = traceOf(calls, allocator === "kilipili");
      const live = new Map();
      run({ heap: { allocator, size: 1024 }, steps }).steps.forEach(({ offset, largestFreeBlock }, index) => {
        const { op, id, size } = steps[index];
        if (op === "free") live.delete(id);
        else if (offset !== null) live.set(id, [offset - header, offset + Math.ceil(size / header) * header]);
        const edges = [0, ...[...live.values()].sort((a, b) => a[0] - b[0]).flat(), 1024];
        assert.deepEqual(edges, edges.toSorted((a, b) => a - b));
        const widest = Math.max(header, ...edges.map((edge, i) => i % 2 ? edge - edges[i - 1] : 0)) - header;
        // A heap_4 block may hold more than was asked for.
        assert.ok(allocator === "kilipili" ? largestFreeBlock === widest : largestFreeBlock <= widest);
      });
    };
    fc.assert(fc.property(calls, check), { seed: 5, numRuns: 40 });
  });
}

test("kilipili's walk, which takes over after a stray write, agrees with its index", () => {
  // The write stays in the block's padding.
  const prelude = (size) => [malloc("x", 1), { op: "write", id: "x", size, value: 0 }];
  const check = (calls) => {
    const [indexed, walked] = [1, 2].map((size) =>
      onKilipili(1024, [...prelude(size), ...traceOf(calls, true), { op: "dumpHeap" }]).steps
    );
    assert.deepEqual(walked, indexed);
  };
  fc.assert(fc.property(calls, check), { seed: 6, numRuns: 30 });
});
