/**
 * lib kilipili's malloc, as a release build behaves. The heap is a chain of chunks, each led by a word that holds its
 * length in words and, if it is in use, a mark in the high half. Positions here count words.
 */
import { DeviceHalt } from "../halt.ts";
import { type Allocator, type Chunk, type FreeSpace, NULL, type Offset } from "./allocator.ts";
import { FreeRuns } from "./free_runs.ts";

export const MAX_HEAP_WORDS = 0xffff;

const LENGTH = 0xffff;
const USED = 0xa53c0000 | 0;
const MAX_REQUEST_BYTES = 4 * (MAX_HEAP_WORDS - 1);
const MIN_CALLOC_LEADING_ZEROS = 38;
const NEW_FILL = 0xe5, FREED_FILL = 0xa5;

const isSoundFree = (header: number): boolean => header > 0 && header <= LENGTH;
const isSoundUsed = (header: number): boolean => header > USED && header <= USED + LENGTH;

export class KilipiliAllocator implements Allocator {
  readonly memory: Uint8Array;
  readonly headerBytes = 4;
  visits = 0;
  readonly #words: Int32Array;
  /** Dropped once the headers may be damaged. */
  #runs?: FreeRuns;

  constructor(size: number, private readonly validation: boolean) {
    this.#words = new Int32Array(size >> 2);
    this.memory = new Uint8Array(this.#words.buffer);
    if (validation) this.memory.fill(NEW_FILL);
    this.#words[0] = this.#words.length;
    this.#runs = new FreeRuns(this.#words.length);
  }

  footprint(size: number): number {
    return 4 * Math.floor((size + 7) / 4);
  }

  /** The overflow test counts the factors' bits, and so also refuses a huge number times 0. */
  callocBytes(count: number, size: number): number {
    const overflows = Math.clz32(count | 1) + Math.clz32(size | 1) < MIN_CALLOC_LEADING_ZEROS;
    return overflows ? (count || 1) * (size || 1) : count * size;
  }

  refusal(size: number): string | undefined {
    return size > MAX_REQUEST_BYTES ? `kilipili's malloc gives at most ${MAX_REQUEST_BYTES} bytes` : undefined;
  }

  usableBytes(block: Offset): number {
    return 4 * (this.#words[block / 4 - 1] & LENGTH) - 4;
  }

  malloc(size: number): Offset {
    if (size > MAX_REQUEST_BYTES) return NULL;
    const wanted = (size + 7) >> 2;
    for (let at = this.#endOfUsed(0); at < this.#words.length;) {
      const run = this.#endOfFree(at) - at;
      if (run >= wanted) return this.#take(at, 0, wanted, run);
      this.#words[at] = run;
      at = this.#endOfUsed(at + run);
    }
    return NULL;
  }

  realloc(block: Offset, size: number): Offset {
    const at = block / 4 - 1;
    const held = this.#words[at] & LENGTH;
    // The device's 32-bit sum wraps, so the seven largest sizes shrink the block.
    const wanted = (size + 7) >>> 2;
    if (wanted === held) return block;
    if (wanted === 0) this.expectDamage();
    const room = wanted < held ? held : this.#endOfFree(at + held) - at;
    if (room >= wanted) return this.#take(at, held, wanted, room);
    const moved = this.malloc(4 * (wanted - 1));
    if (moved === NULL) return NULL;
    this.memory.copyWithin(moved, block, block + 4 * (held - 1));
    this.free(block);
    return moved;
  }

  free(block: Offset): void {
    if (this.validation) this.memory.fill(FREED_FILL, block, block + this.usableBytes(block));
    const at = block / 4 - 1;
    this.#words[at] &= LENGTH;
    this.#runs?.give(at, this.#words[at]);
  }

  expectDamage(): void {
    this.#runs = undefined;
  }

  freeSpace(): FreeSpace {
    const runs = this.#runs;
    if (runs) return { freeBytes: 4 * runs.total, largestFreeBlock: 4 * Math.max(0, runs.longest - 1) };
    const words = this.#words;
    let free = 0, run = 0, longest = 1, visits = 0;
    for (let at = 0; at < words.length; visits++) {
      const header = words[at];
      if (isSoundUsed(header)) run = 0;
      else if (isSoundFree(header)) {
        free += header;
        run += header;
        if (run > longest) longest = run;
      } else return { freeBytes: 4 * free, largestFreeBlock: 0 };
      at += header & LENGTH;
    }
    this.visits += visits;
    return { freeBytes: 4 * Math.min(free, words.length), largestFreeBlock: 4 * (longest - 1) };
  }

  *chunks(): Iterable<Chunk> {
    for (let at = 0; at < this.#words.length; at += this.#words[at] & LENGTH) {
      const header = this.#words[at];
      if (!isSoundUsed(header) && !isSoundFree(header)) return yield { offset: 4 * at, size: 0, state: "invalid" };
      yield { offset: 4 * at + 4, size: 4 * (header & LENGTH) - 4, state: header < 0 ? "used" : "free" };
    }
  }

  check(): string | undefined {
    for (const { offset, size, state } of this.chunks()) {
      if (state === "invalid") return `the header at offset ${offset} is invalid`;
      if (offset + size > this.memory.length) return `the last block, at offset ${offset}, passes the heap's end`;
    }
    return undefined;
  }

  /** Of `room` words, the first `held` being in use, makes `wanted` a used chunk and the rest a free one. */
  #take(at: number, held: number, wanted: number, room: number): Offset {
    if (at + wanted > this.#words.length) throw damage(at, "makes malloc hand out memory behind the heap");
    this.#words[at] = wanted | USED;
    if (room > wanted) this.#words[at + wanted] = room - wanted;
    if (wanted > held) this.#runs?.take(at + held, wanted - held);
    else this.#runs?.give(at + wanted, held - wanted);
    return 4 * at + 4;
  }

  #endOfFree(at: number): number {
    if (this.#runs) return at + this.#runs.lengthAt(at);
    const words = this.#words;
    for (; at < words.length; at += words[at], this.visits++) {
      if (isSoundFree(words[at])) continue;
      if (!isSoundUsed(words[at])) this.#meetDamage(at, words[at] === 0);
      if (words[at] < 0) break;
    }
    return at;
  }

  #endOfUsed(at: number): number {
    this.visits++;
    if (this.#runs) return this.#runs.nextStart(at);
    const words = this.#words;
    let visits = 0;
    for (; at < words.length; visits++) {
      const header = words[at];
      if (!isSoundUsed(header)) {
        if (!isSoundFree(header)) this.#meetDamage(at, (header & LENGTH) === 0 && header < 0);
        if (header >= 0) break;
      }
      at += header & LENGTH;
    }
    this.visits += visits;
    return at;
  }

  /** Without validation, the search trusts a damaged header's sign bit and length. */
  #meetDamage(at: number, leadsNowhere: boolean): void {
    if (this.validation) throw damage(at, "makes malloc's validation panic");
    if (leadsNowhere) throw damage(at, "has length 0, so malloc never returns");
  }
}

function damage(at: number, effect: string): DeviceHalt {
  return new DeviceHalt("panic", `The damaged header at offset ${4 * at} ${effect}.`);
}
