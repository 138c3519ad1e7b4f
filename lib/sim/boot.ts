import { Findings, type Watch } from "./answer/findings.ts";
import { Timeline } from "./answer/timeline.ts";
import type { Catalog } from "./assets/catalog.ts";
import { Device } from "./device.ts";
import { Clock, nanoseconds } from "./events/clock.ts";
import type { Scenario } from "./scenario/scenario.ts";
import { Firmware } from "./steps/firmware.ts";

interface BootOptions {
  maxEvents: number;
  /** Makes it a trial run, which keeps no timeline. */
  watch?: Watch;
}

/** A new device with its firmware, ready to run. */
export function boot(scenario: Scenario, catalog: Catalog, { maxEvents, watch }: BootOptions): Firmware {
  const clock = new Clock(maxEvents, nanoseconds(scenario.costs.interruptMs));
  const findings = new Findings(clock, watch);
  const timeline = watch ? undefined : new Timeline(scenario.queues.length, clock, findings);
  return new Firmware(new Device(scenario, catalog, { clock, findings, timeline }));
}
