/** Each case runs in a process of its own, so that its peak memory is its own too. */
import { DEFAULT_BOARD } from "../lib/boards/known_boards.ts";
import { utf8 } from "../lib/bytes/bytes.ts";
import { DEFAULT_LIMITS } from "../lib/limits.ts";
import { simulate } from "../lib/sim/simulate.ts";
import { peakMebibytes, printTable } from "./measure.ts";

const CASES: Record<string, () => object> = {
  "1 million interrupts": () => busyDevice(1e6),
  "10 million interrupts": () => busyDevice(1e7),
  "100,000 heap calls, kilipili": () => heapTrace("kilipili"),
  "100,000 heap calls, heap_4": () => heapTrace("freertos-heap4"),
};

export async function benchSimulation(): Promise<void> {
  const rows: string[][] = [];
  for (const name of Object.keys(CASES)) {
    const args = ["run", "--allow-all", import.meta.filename!, name];
    const { stdout } = await new Deno.Command(Deno.execPath(), { args, stderr: "inherit" }).output();
    rows.push([name, ...JSON.parse(new TextDecoder().decode(stdout))]);
  }
  printTable(
    "Simulation, from scenario text to answer text",
    ["Case", "Events", "CPU, s", "Peak MiB", "Answer, KB"],
    rows,
  );
}

/** 2,000 interrupts a second into an animated screen, with a timer that allocates. */
function busyDevice(interrupts: number): object {
  return {
    heap: { allocator: "freertos-heap4", size: 1 << 20 },
    display: { width: 480, height: 272, animated: true },
    queues: [{ name: "events", capacity: 64 }],
    interrupts: [{ kind: "sensor", everyMs: 1 }, { kind: "touch", everyMs: 10, burst: { events: 10, gapMs: 1 } }],
    timers: [{ everyMs: 100, steps: [{ op: "malloc", id: "text", size: 200 }, { op: "free", id: "text" }] }],
    steps: [{ op: "run", ms: interrupts / 2 }],
  };
}

/** Up to 500 live blocks of random sizes in a heap that sometimes runs out, so the search for ways out counts too. */
function heapTrace(allocator: string): object {
  let seed = 1;
  const random = (below: number): number => (seed = seed * 48271 % 0x7fffffff) % below;
  const live = new Set<string>();
  const steps = Array.from({ length: 100_000 }, () => {
    const id = `b${random(500)}`;
    if (live.delete(id)) return { op: "free", id };
    live.add(id);
    return { op: "malloc", id, size: 1 + random(1600) };
  });
  return { heap: { allocator, size: 245760 }, steps };
}

function measure(name: string): string[] {
  const file = { path: name, bytes: utf8(JSON.stringify(CASES[name]())) };
  const before = process.cpuUsage();
  const result = simulate(file, { assets: [], board: DEFAULT_BOARD, limits: DEFAULT_LIMITS });
  const answer = JSON.stringify(result);
  const { user, system } = process.cpuUsage(before);
  return [
    result.summary.events.toLocaleString("en"),
    ((user + system) / 1e6).toFixed(2),
    peakMebibytes(Deno.pid).toFixed(0),
    (answer.length / 1000).toFixed(0),
  ];
}

if (import.meta.main) console.log(JSON.stringify(measure(Deno.args[0])));
