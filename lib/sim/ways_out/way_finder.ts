/** Finds ways out by running the scenario again with one thing changed. Only a change that worked is offered. */
import type { Raised, Watch } from "../answer/findings.ts";
import type { FindingCode, WayOut } from "../answer/result_schema.ts";
import type { Catalog } from "../assets/catalog.ts";
import { boot } from "../boot.ts";
import { TooManyEvents } from "../events/clock.ts";
import { describePath, type Scenario } from "../scenario/scenario.ts";
import { editScenario } from "./edit_scenario.ts";
import { remediesFor, type Remedy } from "./remedies.ts";
import { smallestPassing } from "./smallest_passing.ts";

/** Looking at this many block headers takes about as long as an event. */
const VISITS_PER_EVENT = 50;
/** What setting up a device counts as. */
const EVENTS_PER_BOOT = 1000;
/** A trace may repeat one mistake with many blocks, and each check is a whole run. */
const MAX_STEP_EDITS_PER_CODE = 3;

class FindingIsBack extends Error {}

interface PassedTrial {
  errors: FindingCode[];
  heapReach: number;
}

export class WayFinder {
  /** Whether every trial could be run to its end. */
  complete = true;
  readonly #known = new Map<string, WayOut | undefined>();
  readonly #stepEdits = new Map<FindingCode, number>();

  /** All trials together may take `budget` events. */
  constructor(private readonly scenario: Scenario, private readonly catalog: Catalog, private budget: number) {}

  waysOut(finding: Raised): WayOut[] {
    const { scenario, catalog } = this;
    return remediesFor({ finding, scenario, catalog }).flatMap((remedy) => {
      const key = JSON.stringify([finding.code, remedy.path, remedy.curesAll || finding.subject]);
      if (!this.#known.has(key) && this.#isWorthTrying(remedy, finding)) {
        this.#known.set(key, this.#try(remedy, finding));
      }
      return this.#known.get(key) ?? [];
    });
  }

  #isWorthTrying({ path }: Remedy, { code }: Raised): boolean {
    if (path[0] !== "steps") return true;
    const tried = this.#stepEdits.get(code) ?? 0;
    this.#stepEdits.set(code, tried + 1);
    return tried < MAX_STEP_EDITS_PER_CODE;
  }

  #try(remedy: Remedy, finding: Raised): WayOut | undefined {
    const { action, path, candidates } = remedy;
    let best: { value: unknown; trial: PassedTrial } | undefined;
    const passes = (value: unknown): boolean => {
      const trial = this.#trial(editScenario(this.scenario, { action, path, value }), remedy, finding);
      if (trial) best = { value, trial };
      return trial !== undefined;
    };
    if (Array.isArray(candidates)) candidates.some(passes);
    else smallestPassing(candidates, passes, path[0] === "heap" ? () => best!.trial.heapReach : undefined);
    // A search that was cut short has not shown its value to be the smallest.
    if (!best || !this.complete) return undefined;
    const { value, trial: { errors } } = best;
    const rest = errors.length > 0 ? ` The run then fails with ${errors.join(", ")}.` : "";
    return { message: remedy.describe(value) + rest, action, path: describePath(path), value, remaining: errors };
  }

  #trial(scenario: Scenario, { curesAll }: Remedy, finding: Raised): PassedTrial | undefined {
    if (this.budget <= 0) this.complete = false;
    if (!this.complete) return undefined;
    const watch: Watch = (code, subject, variant) => {
      const isSame = subject === finding.subject && variant === finding.variant;
      if (code === finding.code && (curesAll || isSame)) throw new FindingIsBack();
    };
    const firmware = boot(scenario, this.catalog, { maxEvents: this.budget, watch });
    const { heap, core: { clock, findings } } = firmware.device;
    try {
      firmware.run();
    } catch (error) {
      if (error instanceof TooManyEvents) this.complete = false;
      else if (!(error instanceof FindingIsBack)) throw error;
      return undefined;
    } finally {
      this.budget -= EVENTS_PER_BOOT + this.catalog.assets.length + clock.events +
        Math.floor(heap.allocator.visits / VISITS_PER_EVENT);
    }
    // A device that stops before it gets to the fault has not avoided it.
    if (firmware.halted && (findings.step ?? -1) < (finding.moment.step ?? -1)) return undefined;
    const errors = findings.raised.filter(({ severity }) => severity === "error").map(({ code }) => code);
    return { errors: [...new Set(errors)], heapReach: heap.reach };
  }
}
