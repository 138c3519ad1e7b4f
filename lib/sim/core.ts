import type { Findings } from "./answer/findings.ts";
import type { Timeline } from "./answer/timeline.ts";
import type { Clock } from "./events/clock.ts";

/** What every part of a simulated device shares. */
export interface Core {
  clock: Clock;
  findings: Findings;
  /** Absent in a trial run, which only asks whether a finding comes back, and so measures nothing. */
  timeline?: Timeline;
}
