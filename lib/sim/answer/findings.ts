/** Collects what goes wrong in a run. Repeats are counted, so the list is bounded however long the run is. */
import type { JsonPath } from "../../text/json_text.ts";
import { type Clock, millisecondsOf } from "../events/clock.ts";
import { describePath } from "../scenario/scenario.ts";
import type { Finding, FindingCode, Severity, Shortage } from "./result_schema.ts";

const MAX_FINDINGS_PER_KIND = 20;

const LESSER_SEVERITIES: Partial<Record<FindingCode, Severity>> = { cache_reload: "note", never_fired: "warning" };

export interface Moment {
  time: number;
  /** Of the main program; null at start-up and at the end. */
  step: number | null;
  /** The innermost step, which may be in a handler. */
  path?: JsonPath;
}

export interface Details extends Partial<Pick<Finding, "severity" | "asset" | "queue" | "id" | "numbers" | "heapMap">> {
  message: string;
  /** Where the finding belongs, if not to the present. */
  moment?: Moment;
  /** The other step or setting that is involved. */
  related?: JsonPath;
}

type Variant = Shortage | Severity;

/** Hears of every occurrence of a finding, and may throw to end the run. */
export type Watch = (code: FindingCode, subject: string, variant?: Variant) => void;

export interface Raised extends Details {
  code: FindingCode;
  subject: string;
  variant?: Variant;
  severity: Severity;
  moment: Moment;
  count: number;
  lastTime: number;
}

export class Findings {
  /** In the order of their first occurrence. */
  readonly raised: Raised[] = [];
  /** Where the firmware is: the step of the main program, and the innermost list of steps with the index there. */
  step: number | null = null;
  list: JsonPath | null = null;
  index = 0;
  readonly #byKind = new Map<string, Raised[]>();

  constructor(private readonly clock: Clock, private readonly watch?: Watch) {}

  moment(): Moment {
    return { time: this.clock.now, step: this.step, path: this.list ? [...this.list, this.index] : undefined };
  }

  /**
   * Findings of one code about one subject are repeats. A `variant` keeps a kind of its own within the code, so that
   * a rare cause or a graver case is never counted under a common one.
   */
  raise(code: FindingCode, subject: string, describe: () => Details, variant?: Variant): void {
    this.watch?.(code, subject, variant);
    const kind = variant ? `${code} ${variant}` : code;
    if (!this.#byKind.has(kind)) this.#byKind.set(kind, []);
    const ofKind = this.#byKind.get(kind)!;
    const earlier = ofKind.find((raised) => raised.subject === subject) ?? ofKind[MAX_FINDINGS_PER_KIND - 1];
    if (earlier) {
      earlier.count++;
      earlier.lastTime = this.clock.now;
      return;
    }
    const { severity = LESSER_SEVERITIES[code] ?? "error", moment = this.moment(), ...details } = describe();
    const raised = { ...details, code, subject, variant, severity, moment, count: 1, lastTime: moment.time };
    ofKind.push(raised);
    this.raised.push(raised);
  }
}

/** "in steps[3] at 12.5 ms" */
export function describeMoment({ time, path }: Moment): string {
  return path ? `in ${describePath(path)}${time > 0 ? ` at ${millisecondsOf(time)} ms` : ""}` : "at start-up";
}
