import { nanoseconds } from "./clock.ts";

interface Schedule {
  atMs: number;
  everyMs?: number;
  count?: number;
}

/** When something that recurs is due for the `round`th time, counted from 0. After its last time, `Infinity`. */
export function dueTime({ atMs, everyMs, count }: Schedule, round: number): number {
  const rounds = count ?? (everyMs === undefined ? 1 : Infinity);
  return round < rounds ? nanoseconds(atMs + round * (everyMs ?? 0)) : Infinity;
}
