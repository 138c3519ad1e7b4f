/**
 * Everything that a child process can be asked to do. A task takes one value and returns one; both may hold plain
 * objects, arrays, maps and `Uint8Array`s. Each loads on first use, so that a child starts quickly.
 */
export const TASKS = {
  unpack: async () => (await import("../upload/unpack_upload.ts")).unpackUpload,
  planUpload: async () => (await import("../rules/plan_upload.ts")).planUpload,
  planOneFile: async () => (await import("../rules/job/plan_one_rule.ts")).planOneFile,
  planFaults: async () => (await import("../build/check_plan.ts")).planFaults,
  parseBoard: async () => (await import("../boards/board_schema.ts")).parseBoard,
  convert: async () => (await import("../assets/convert_asset.ts")).convertAsset,
  savingAtW12: async () => (await import("../assets/convert_asset.ts")).savingAtW12,
  assemble: async () => (await import("../build/assemble.ts")).assemble,
  inspect: async () => (await import("../inspect/inspect.ts")).inspectUpload,
  inspectPath: async () => (await import("../inspect/inspect_path.ts")).inspectPath,
  planUpdate: async () => (await import("../ota/plan_update.ts")).planUpdate,
  simulate: async () => (await import("../sim/simulate_upload.ts")).answerSimulation,
};

export type TaskName = keyof typeof TASKS;
type Task<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

/** Runs a task in a child process. Of one request's waiting tasks, the one with the highest `weight` starts first. */
export type RunTask = <Name extends TaskName>(
  name: Name,
  input: Parameters<Task<Name>>[0],
  weight?: number,
) => Promise<Awaited<ReturnType<Task<Name>>>>;
