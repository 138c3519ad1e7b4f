/** Settings come from environment variables. All are checked at start, and every fault is reported at once. */
import { type Fault, RsrcError } from "./errors.ts";
import { LIMIT_SETTINGS, type Limits, MIB } from "./limits.ts";

export interface Config {
  port: number;
  host: string;
  workers: number;
  cacheBytes: number;
  limits: Limits;
}

type Environment = (name: string) => string | undefined;

export function readConfig(environment: Environment = Deno.env.get): Config {
  const faults: Fault[] = [];
  const number = (name: string, fallback: number, wanted: string, isValid: (value: number) => boolean): number => {
    const text = environment(name)?.trim();
    if (!text) return fallback;
    const value = /^\d*\.?\d+$/.test(text) ? Number(text) : NaN;
    if (!isValid(value)) faults.push({ message: `${name} is ${JSON.stringify(text)}, but must be ${wanted}.` });
    return value;
  };
  const whole = (name: string, fallback: number, least: number, most: number): number =>
    number(
      name,
      fallback,
      `a whole number from ${least} to ${most}`,
      (n) => Number.isInteger(n) && n >= least && n <= most,
    );
  const limits = Object.entries(LIMIT_SETTINGS).map((
    [name, { variable, fallback, unit, scale }],
  ) => [name, Math.ceil(number(variable, fallback, `a number of ${unit} above 0`, (n) => n > 0) * scale)]);
  const config = {
    port: whole("PORT", 8080, 0, 65535),
    host: environment("RSRCD_HOST")?.trim() || "127.0.0.1",
    workers: whole("RSRCD_WORKERS", Math.min(navigator.hardwareConcurrency, 8), 1, 256),
    cacheBytes: number("RSRCD_CACHE_MB", 256, "a number of MiB, or 0 for no cache", (n) => n >= 0) * MIB,
    limits: Object.fromEntries(limits) as Limits,
  };
  if (faults.length > 0) throw new RsrcError("malformed_request", faults);
  return config;
}
