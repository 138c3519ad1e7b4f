import { fails } from "../lib/sim/answer/finding_faults.ts";
import { readConfig } from "../lib/config.ts";
import { heapSizeText } from "../lib/sim/scenario/values.ts";
import { simulateUpload } from "../lib/sim/simulate_upload.ts";
import { flagValue, parseCommandLine, readUserFile, UsageError } from "./command_line.ts";
import { boardFlag } from "./local_engine.ts";
import { describeSimulation } from "./simulation_text.ts";

export const USAGE = `Usage: rsrcd simulate [FLAGS] SCENARIO [BINARY...]

Runs a scenario on a simulated device, with the assets of the binaries. Exits with 1 if a finding is an error.

  --board BOARD  A board's name, or a JSON file (default: vgaboard)
  --heap BYTES   The heap's size, in place of the scenario's
  --json         Print the whole answer, as POST /v1/simulate gives it
  --strict       Make warnings errors`;

const FLAGS = {
  board: { type: "string" },
  heap: { type: "string" },
  json: { type: "boolean" },
  strict: { type: "boolean" },
} as const;

export async function run(args: string[]): Promise<number> {
  const { values, positionals: [scenario, ...binaries] } = parseCommandLine(args, FLAGS);
  if (scenario === undefined) throw new UsageError("Name a scenario file.");
  const { limits } = readConfig();
  const result = await simulateUpload({
    heapSize: flagValue("heap", values.heap, heapSizeText),
    scenario: readUserFile(scenario),
    resources: binaries.map(readUserFile),
    board: boardFlag(values.board, limits),
    limits,
  });
  const ok = !result.findings.some((finding) => fails(finding, values.strict ?? false));
  console.log(values.json ? JSON.stringify({ ...result, ok }) : describeSimulation({ ...result, ok }, scenario));
  return ok ? 0 : 1;
}
