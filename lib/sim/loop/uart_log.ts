import { type Clock, millisecondsOf } from "../events/clock.ts";
import type { Scenario } from "../scenario/scenario.ts";

/** With a start bit and a stop bit. */
const BITS_PER_CHARACTER = 10;

/** Characters collect in a buffer, and the processor waits while the UART sends it. */
export class UartLog {
  #buffered = 0;
  #characters = 0;
  #blocked = 0;

  constructor(private readonly settings: Scenario["log"], private readonly clock: Clock) {}

  print(characters: number): void {
    const total = this.#buffered + characters;
    this.#characters += characters;
    this.#buffered = total % this.settings.bufferSize;
    this.#send(total - this.#buffered);
  }

  flush(): void {
    this.#send(this.#buffered);
    this.#buffered = 0;
  }

  summary(): { characters: number; blockedMs: number } {
    return { characters: this.#characters, blockedMs: millisecondsOf(this.#blocked) };
  }

  #send(characters: number): void {
    if (characters === 0) return;
    const duration = Math.round(characters * BITS_PER_CHARACTER * 1e9 / this.settings.baud);
    this.#blocked += duration;
    this.clock.work(duration);
  }
}
