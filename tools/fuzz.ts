/** Runs the seeded fuzz tests for longer than CI does: every test file that takes its run count from RSRCD_FUZZ_RUNS. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const [runs = Deno.env.get("RSRCD_FUZZ_RUNS") ?? "20000"] = Deno.args;
if (!/^[1-9]\d*$/.test(runs)) {
  console.error("Usage: deno task fuzz [RUNS]");
  Deno.exit(2);
}

// FUZZ is what the tests call the options that they share through a support file.
const files = readdirSync("tests", { recursive: true, encoding: "utf8" }).map((path) => join("tests", path))
  .filter((path) => path.endsWith("_test.ts") && /RSRCD_FUZZ_RUNS|\bFUZZ\b/.test(readFileSync(path, "utf8"))).sort();
const args = ["test", "--allow-all", "--no-check", "--parallel", ...files];
const { code } = await new Deno.Command(Deno.execPath(), { args, env: { RSRCD_FUZZ_RUNS: runs } }).spawn().status;
Deno.exit(code);
