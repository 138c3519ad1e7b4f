/** A touch panel, key, sensor or knob, whose interrupt posts to a queue. */
import type { Core } from "../core.ts";
import type { InterruptSettings } from "../scenario/timing_schema.ts";
import { nanoseconds } from "./clock.ts";
import type { Message, MessageQueue } from "./message_queue.ts";
import { dueTime } from "./schedule.ts";

type InputEvent = "press" | "move" | "release";

export class InterruptSource {
  readonly name: string;
  fired = 0;
  readonly #eventsPerRound: number;
  /** Presses are numbered, so that a lost release can be matched with its own. */
  #presses = 0;
  #lastLostPress = 0;

  /** A source that calls the engine itself has no queue. */
  constructor(
    private readonly settings: InterruptSettings,
    private readonly index: number,
    private readonly queue: MessageQueue | undefined,
    private readonly core: Core,
  ) {
    this.name = settings.name ?? settings.kind;
    this.#eventsPerRound = settings.script?.length ?? settings.burst?.events ?? 1;
  }

  start(): void {
    if (this.queue) this.queue.senders++;
    this.core.clock.schedule(this.#nextDue(), () => {
      if (this.queue) this.queue.post(this.#message());
      else this.#reportDirectCall();
      this.fired++;
      const dueAt = this.#nextDue();
      if (this.queue && dueAt === Infinity) this.queue.senders--;
      return dueAt;
    });
  }

  #nextDue(): number {
    const { script, burst } = this.settings;
    const position = this.fired % this.#eventsPerRound;
    const delayMs = script ? script[position].atMs : position * (burst?.gapMs ?? 0);
    return dueTime(this.settings, Math.floor(this.fired / this.#eventsPerRound)) + nanoseconds(delayMs);
  }

  #event(position: number): InputEvent | undefined {
    const { kind, script } = this.settings;
    if (kind !== "touch" && kind !== "key") return undefined;
    const scripted = script?.[position].event;
    if (scripted) return scripted;
    if (kind === "key" || this.#eventsPerRound === 1) return this.fired % 2 === 0 ? "press" : "release";
    return position === 0 ? "press" : position === this.#eventsPerRound - 1 ? "release" : "move";
  }

  #message(): Message {
    const position = this.fired % this.#eventsPerRound;
    const event = this.#event(position);
    const press = event === "press" ? ++this.#presses : this.#presses;
    const value = this.settings.script?.[position].value ?? event ?? this.fired;
    const onLost = event === "press" || event === "release" ? () => this.#noteLoss(event, press) : undefined;
    return { postedAt: this.core.clock.now, value, onLost };
  }

  #noteLoss(event: InputEvent, press: number): void {
    if (event === "press") this.#lastLostPress = press;
    // If the press was lost as well, the engine never took the input to be down.
    if (press === this.#lastLostPress || press === 0) return;
    const { name: queue, capacity } = this.queue!.settings;
    this.core.findings.raise("input_stuck", String(this.index), () => ({
      message: `A release of "${this.name}" is lost in the queue "${queue}", so the input stays pressed.`,
      queue,
      numbers: { capacity, press },
    }));
  }

  #reportDirectCall(): void {
    this.core.findings.raise("engine_called_from_interrupt", String(this.index), () => ({
      message: `The interrupt of "${this.name}" calls the engine's handler, which corrupts the engine's state.`,
      related: ["interrupts", this.index],
    }));
  }
}
