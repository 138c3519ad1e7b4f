import type { Device } from "../device.ts";
import type { MainLoop } from "../loop/main_loop.ts";

/** A part of the scenario that never got its turn would make the run look better than it is. */
export function reportIdleParts({ sources, camera, scenario, core }: Device, { timers, updates }: MainLoop): void {
  const hasHandlers = [scenario.onUpdate, scenario.display?.onFrame, ...scenario.queues.map(({ onEvent }) => onEvent)]
    .some((steps) => steps?.length);
  const parts: [isIdle: boolean, firstTurn: string][] = [
    ...sources.map(({ name, fired }): [boolean, string] => [fired === 0, `"${name}" first fired`]),
    ...timers.map(({ fired }, index): [boolean, string] => [!fired, `timers[${index}] first fired`]),
    [camera?.summary.captured === 0, "the camera's first frame"],
    [updates === 0 && (hasHandlers || scenario.display?.animated === true), "the engine's first update"],
  ];
  for (const [index, [isIdle, firstTurn]] of parts.entries()) {
    const message = `The run ended before ${firstTurn}. Add a "run" step, or make it longer.`;
    if (isIdle) core.findings.raise("never_fired", String(index), () => ({ message }));
  }
}
