/** Qt's main loop: flush the log, update the engine if that is due, else sleep until it is or an interrupt comes. */
import type { JsonPath } from "../../text/json_text.ts";
import type { Device } from "../device.ts";
import { nanoseconds } from "../events/clock.ts";
import type { MessageQueue } from "../events/message_queue.ts";
import { dueTime } from "../events/schedule.ts";
import type { Step } from "../scenario/step_schema.ts";

type RunSteps = (steps: Step[], list: JsonPath) => void;

interface Timer {
  dueAt: number;
  fired: boolean;
  fire(): void;
}

export class MainLoop {
  updates = 0;
  /** Whether the screen differs from the last frame. */
  needsFrame = true;
  /** The time last given to `scheduleEngineUpdate`. The engine starts with an update. */
  scheduledAt = 0;
  readonly #queues: MessageQueue[];
  readonly timers: Timer[];

  constructor(private readonly device: Device, private readonly runSteps: RunSteps) {
    this.#queues = device.queues.filter(({ settings }) => !settings.polled);
    this.timers = device.scenario.timers.map((_, index) => this.#timer(index));
  }

  /** An update that has begun is finished, so the loop may return late. */
  run(duration: number): void {
    const { core: { clock }, log } = this.device;
    const end = clock.now + duration;
    while (clock.now < end) {
      clock.count();
      log.flush();
      const dueAt = this.#nextUpdate();
      if (clock.now >= dueAt) this.#update();
      else clock.sleep(Math.min(dueAt, end));
    }
  }

  #nextUpdate(): number {
    const { display } = this.device;
    if (display && (this.needsFrame || display.settings.animated)) return 0;
    for (const queue of this.#queues) if (queue.depth > 0) return 0;
    let dueAt = this.scheduledAt;
    for (const timer of this.timers) dueAt = Math.min(dueAt, timer.dueAt);
    return dueAt;
  }

  #update(): void {
    const { core: { clock }, scenario, display, handles } = this.device;
    const start = clock.now;
    this.updates++;
    if (this.scheduledAt <= start) this.scheduledAt = Infinity;
    clock.work(nanoseconds(scenario.costs.updateMs));
    for (const queue of this.#queues) this.#deliver(queue);
    for (const timer of this.timers) if (timer.dueAt <= start) timer.fire();
    if (scenario.onUpdate.length > 0) this.runSteps(scenario.onUpdate, ["onUpdate"]);
    if (!display || !(this.needsFrame || display.settings.animated)) return;
    this.needsFrame = false;
    display.frame(start, () => {
      handles.draw();
      this.runSteps(display.settings.onFrame, ["display", "onFrame"]);
    });
  }

  /** Events that arrive meanwhile wait for the next update. */
  #deliver(queue: MessageQueue): void {
    const { core: { clock }, scenario } = this.device;
    const { onEvent, onQueueOverrun } = queue.settings;
    if (queue.isOverrun) this.runSteps(onQueueOverrun, ["queues", queue.index, "onQueueOverrun"]);
    for (let left = queue.depth; left > 0 && queue.receive(); left--) {
      this.needsFrame = true;
      clock.work(nanoseconds(scenario.costs.eventMs));
      if (onEvent.length > 0) this.runSteps(onEvent, ["queues", queue.index, "onEvent"]);
    }
  }

  #timer(index: number): Timer {
    const { steps, everyMs, count, atMs = everyMs ?? 0 } = this.device.scenario.timers[index];
    const schedule = { atMs, everyMs, count };
    const { clock } = this.device.core;
    let round = 0;
    const timer = {
      dueAt: dueTime(schedule, 0),
      fired: false,
      fire: (): void => {
        timer.fired = true;
        // A timer that is late fires once, and skips the times that it missed.
        round += 1 + Math.floor((clock.now - timer.dueAt) / nanoseconds(everyMs ?? Infinity));
        timer.dueAt = dueTime(schedule, round);
        this.needsFrame = true;
        this.runSteps(steps, ["timers", index, "steps"]);
      },
    };
    return timer;
  }
}
