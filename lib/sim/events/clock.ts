/** Virtual time, in whole nanoseconds, for one processor. Interrupts fire while the firmware works or sleeps. */

export const nanoseconds = (ms: number): number => Math.round(ms * 1e6);
export const millisecondsOf = (ns: number): number => Math.round(ns) / 1e6;

const MAX_CHEAP_RECORDS = 65536;
const EVENTS_PER_DEAR_RECORD = 20;

export class TooManyEvents extends Error {}

interface Pending {
  dueAt: number;
  /** Of interrupts due at once, the lowest fires first. */
  rank: number;
  fire(): void;
}

const precedes = (a: Pending, b: Pending): boolean => a.dueAt < b.dueAt || (a.dueAt === b.dueAt && a.rank < b.rank);

export class Clock {
  now = 0;
  idle = 0;
  /** Interrupts, turns of the loop and steps so far. */
  events = 0;
  /** A binary heap. */
  readonly #pending: Pending[] = [];
  #ranks = 0;

  constructor(private readonly maxEvents: number, private readonly interruptNs: number) {}

  count(events = 1): void {
    if ((this.events += events) > this.maxEvents) throw new TooManyEvents();
  }

  /** Makes each addition to a large collection dear, so that the limit on events also bounds the simulator's memory. */
  countHoarding(records: number): void {
    if (records > MAX_CHEAP_RECORDS) this.count(EVENTS_PER_DEAR_RECORD);
  }

  /** Calls `fire` at `dueAt`, and again at each time that it returns, until that is `Infinity`. */
  schedule(dueAt: number, fire: () => number): void {
    this.countHoarding(this.#pending.length);
    const pending: Pending = {
      dueAt,
      rank: this.#ranks++,
      fire: () => {
        pending.dueAt = fire();
        if (pending.dueAt < Infinity) this.#push(pending);
      },
    };
    this.#push(pending);
  }

  /** Computes for `duration`. The time that interrupts take comes on top. */
  work(duration: number): void {
    let end = this.now + duration;
    for (; this.#nextDue() < end; end += this.interruptNs) this.#fireNext();
    this.now = end;
  }

  /** Waits until `time`, whatever happens. */
  idleUntil(time: number): void {
    while (this.now < time) this.sleep(time);
  }

  /** Waits until `time` or the next interrupts, whichever comes first. */
  sleep(time: number): void {
    const wakeAt = Math.max(this.now, Math.min(time, this.#nextDue()));
    this.idle += wakeAt - this.now;
    this.now = wakeAt;
    while (wakeAt < time && this.#nextDue() <= wakeAt) this.#fireNext();
  }

  #nextDue(): number {
    return this.#pending.length > 0 ? this.#pending[0].dueAt : Infinity;
  }

  #fireNext(): void {
    const pending = this.#pop();
    this.count();
    this.now = Math.max(this.now, pending.dueAt);
    pending.fire();
    this.now += this.interruptNs;
  }

  #push(pending: Pending): void {
    const heap = this.#pending;
    let at = heap.length;
    for (; at > 0 && precedes(pending, heap[(at - 1) >> 1]); at = (at - 1) >> 1) heap[at] = heap[(at - 1) >> 1];
    heap[at] = pending;
  }

  #pop(): Pending {
    const heap = this.#pending;
    const first = heap[0], last = heap.pop()!;
    if (heap.length === 0) return first;
    let at = 0;
    for (let child = 1; child < heap.length; at = child, child = 2 * at + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[at] = heap[child];
    }
    heap[at] = last;
    return first;
  }
}
