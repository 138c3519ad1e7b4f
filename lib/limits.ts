import { RsrcError } from "./errors.ts";

export const MIB = 1024 * 1024;

interface LimitSetting {
  variable: string;
  /** In the variable's unit. */
  fallback: number;
  unit: string;
  /** What one of the variable's unit is in the unit that the limit's name gives. */
  scale: number;
}

export const LIMIT_SETTINGS = {
  uploadBytes: { variable: "RSRCD_MAX_UPLOAD_MB", fallback: 128, unit: "MiB", scale: MIB },
  unpackedBytes: { variable: "RSRCD_MAX_UNPACKED_MB", fallback: 512, unit: "MiB", scale: MIB },
  files: { variable: "RSRCD_MAX_FILES", fallback: 20_000, unit: "files", scale: 1 },
  pixels: { variable: "RSRCD_MAX_MEGAPIXELS", fallback: 50, unit: "megapixels", scale: 1e6 },
  matchSteps: { variable: "RSRCD_MAX_MATCH_MEGASTEPS", fallback: 1000, unit: "million steps", scale: 1e6 },
  rulesBytes: { variable: "RSRCD_MAX_RULES_KB", fallback: 4096, unit: "KiB", scale: 1024 },
  rulesDepth: { variable: "RSRCD_MAX_RULES_DEPTH", fallback: 32, unit: "levels", scale: 1 },
  scenarioBytes: { variable: "RSRCD_MAX_SCENARIO_MB", fallback: 32, unit: "MiB", scale: MIB },
  simulationSteps: { variable: "RSRCD_MAX_SIMULATION_STEPS", fallback: 250_000, unit: "steps", scale: 1 },
  simulationEvents: { variable: "RSRCD_MAX_SIMULATION_EVENTS", fallback: 20_000_000, unit: "events", scale: 1 },
  requestMs: { variable: "RSRCD_MAX_REQUEST_SECONDS", fallback: 120, unit: "seconds", scale: 1000 },
} as const satisfies Record<string, LimitSetting>;

export type LimitName = keyof typeof LIMIT_SETTINGS;
export type Limits = Record<LimitName, number>;

export const DEFAULT_LIMITS = Object.fromEntries(
  Object.entries(LIMIT_SETTINGS).map(([name, { fallback, scale }]) => [name, fallback * scale]),
) as Limits;

/** Names a limit, its value and its setting: "the limit of 128 MiB (RSRCD_MAX_UPLOAD_MB)". */
export function describeLimit(name: LimitName, limits: Limits): string {
  const { variable, unit, scale } = LIMIT_SETTINGS[name];
  return `the limit of ${Number((limits[name] / scale).toPrecision(6))} ${unit} (${variable})`;
}

/** The refusal for passing a limit. `subject` starts the sentence: "The upload", "A picture of 9000 x 9000". */
export function overLimit(name: LimitName, limits: Limits, subject: string, file?: string): RsrcError {
  const message = `${subject} exceeds ${describeLimit(name, limits)}.`;
  return new RsrcError("limit_exceeded", file === undefined ? { message } : { file, message });
}

/** Counts the steps of one rule set's pattern matching, which is rules times files times the length of each. */
export function matchStepCounter(limits: Limits): (steps: number) => void {
  let left = limits.matchSteps;
  return (steps) => {
    if ((left -= steps) < 0) throw overLimit("matchSteps", limits, "Matching the patterns against the files");
  };
}
