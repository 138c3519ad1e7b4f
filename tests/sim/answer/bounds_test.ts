import assert from "node:assert/strict";
import { test } from "node:test";
import { simulationSchema } from "../../../lib/sim/answer/result_schema.ts";
import { example, finding, free, loop, malloc, onKilipili, run, work } from "../support.ts";

const range = (length, make) => Array.from({ length }, (_, index) => make(index));

test("the timeline of a long run is bounded and keeps a single spike", () => {
  const { timeline: { samples, heapMaps }, summary } = run({
    heap: { size: 65536 },
    queues: [{ name: "q", capacity: 64, onEvent: [malloc("message", 12), free("message")] }],
    interrupts: [{ kind: "sensor", everyMs: 1 }],
    steps: [loop(10_000), malloc("spike", 50_000), work(40), free("spike"), loop(10_000)],
  });
  assert.ok(samples.length >= 256 && samples.length <= 512 && heapMaps.length >= 32 && heapMaps.length <= 64);
  const spikes = samples.filter(({ peakUsedBytes }) => peakUsedBytes > 50_000);
  assert.ok(spikes.length > 0 && spikes.every(({ timeMs }) => timeMs >= 10_000 && timeMs < 10_200));
  assert.equal(Math.max(...samples.map(({ peakQueueDepths }) => peakQueueDepths[0])), summary.queues[0].highWater);
  assert.deepEqual([samples.at(-1).timeMs, heapMaps.at(-1).timeMs], [20_040, 20_040]);
  assert.deepEqual(samples, samples.toSorted((a, b) => a.timeMs - b.timeMs));
});

test("a heap map of many blocks joins them and loses no byte", () => {
  const { spans } = onKilipili(65536, range(1000, (i) => malloc(`b${i}`, 12))).timeline.heapMaps.at(-1);
  assert.ok(spans.length <= 128);
  assert.equal(spans.reduce((sum, { usedBytes }) => sum + usedBytes, 0), 16000);
});

test("findings are bounded, count every repeat, and never hide a rare cause", () => {
  const { findings } = onKilipili(64, [
    ...range(500, (i) => malloc(`big${i}`, 100)),
    ...[malloc("a", 20), malloc("b", 4), free("a"), malloc("c", 40)],
  ]);
  assert.deepEqual([findings.length, findings[19].count, findings[20].cause], [21, 481, "fragmentation"]);
});

test("a search that runs out of events offers nothing that it has not checked", () => {
  const result = run(example("touch-burst"), { simulationEvents: 1500 });
  assert.deepEqual([result.waysOutComplete, finding(result, "queue_overrun").waysOut], [false, []]);
});

test("no heap is offered where none would do", () => {
  assert.deepEqual(onKilipili(4096, [malloc("a", 300_000)]).findings[0].waysOut, []);
});

test("answers fit their schema, and are the same each time", () => {
  for (const name of ["camera-leak", "cache-thrashing", "ham-slideshow-w14"]) {
    const [first, second] = [1, 2].map(() => JSON.stringify(run(example(name))));
    assert.equal(first, second);
    assert.deepEqual(simulationSchema.parse(JSON.parse(first)), JSON.parse(first));
  }
});
