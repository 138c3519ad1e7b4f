/**
 * FreeRTOS heap_4 on a 32-bit port with 8-byte alignment. A header is two words: the next free block, and the size
 * with the top bit set while in use. Positions here are byte offsets of headers.
 */
import { DeviceHalt } from "../halt.ts";
import { type Allocator, type Chunk, type FreeSpace, NULL, type Offset } from "./allocator.ts";

const HEADER_BYTES = 8;
const MAX_UNSPLIT_BYTES = 2 * HEADER_BYTES;
const IN_USE = 0x8000_0000;
/** Links are addresses, so that a link to the first block differs from a null link. */
const HEAP_ADDRESS = 0x2000_0000;
/** Stands for the list's head, which lies outside the heap. */
const HEAD = -HEADER_BYTES;

export class Heap4Allocator implements Allocator {
  readonly memory: Uint8Array;
  readonly headerBytes = HEADER_BYTES;
  visits = 0;
  readonly #words: Uint32Array;
  readonly #endMarker: number;
  #firstFree = 0;
  #freeBytes: number;

  constructor(size: number) {
    this.#words = new Uint32Array(2 * Math.floor(size / 8));
    this.memory = new Uint8Array(this.#words.buffer);
    this.#freeBytes = this.#endMarker = this.memory.length - HEADER_BYTES;
    this.#setSize(0, this.#freeBytes);
    this.#link(0, this.#endMarker);
  }

  footprint(size: number): number {
    return HEADER_BYTES + 8 * Math.ceil(size / 8);
  }

  callocBytes(count: number, size: number): number {
    return count * size;
  }

  refusal(size: number): string | undefined {
    if (size === 0) return "heap_4 refuses a size of 0";
    return this.footprint(size) >= IN_USE ? "heap_4 gives less than 2 GiB" : undefined;
  }

  usableBytes(block: Offset): number {
    return this.#size(block - HEADER_BYTES) % IN_USE - HEADER_BYTES;
  }

  malloc(size: number): Offset {
    const wanted = this.footprint(size);
    if (size === 0 || wanted > this.#freeBytes) return NULL;
    let before = HEAD, at = this.#follow(HEAD);
    while (at !== this.#endMarker && this.#size(at) < wanted) at = this.#follow(before = at);
    if (at === this.#endMarker) return NULL;
    if (at + this.#size(at) > this.#endMarker) throw damage(at);
    const rest = this.#size(at) - wanted;
    this.#link(before, this.#next(at));
    if (rest > MAX_UNSPLIT_BYTES) {
      this.#setSize(at, wanted);
      this.#setSize(at + wanted, rest);
      this.#link(at + wanted, this.#next(before));
      this.#link(before, at + wanted);
    }
    this.#freeBytes -= this.#size(at);
    this.#setSize(at, this.#size(at) + IN_USE);
    this.#words[at / 4] = 0;
    return at + HEADER_BYTES;
  }

  free(block: Offset): void {
    let at = block - HEADER_BYTES;
    // Without configASSERT, a block whose header does not say "in use" is left alone.
    if (this.#size(at) < IN_USE || this.#words[at / 4] !== 0) return;
    this.#setSize(at, this.#size(at) - IN_USE);
    this.#freeBytes += this.#size(at);
    let before = HEAD, after = this.#follow(HEAD);
    while (after < at) after = this.#follow(before = after);
    if (before !== HEAD && before + this.#size(before) === at) {
      this.#setSize(before, this.#size(before) + this.#size(at));
      at = before;
    }
    if (at + this.#size(at) === after && after !== this.#endMarker) {
      this.#setSize(at, this.#size(at) + this.#size(after));
      after = this.#next(after);
    }
    this.#link(at, after);
    if (at !== before) this.#link(before, at);
  }

  freeSpace(): FreeSpace {
    let largest = HEADER_BYTES;
    for (let before = HEAD; before !== this.#endMarker; this.visits++) {
      const at = this.#next(before);
      if (!this.#isSoundLink(before, at)) return { freeBytes: this.#freeBytes, largestFreeBlock: 0 };
      if (at !== this.#endMarker) largest = Math.max(largest, this.#size(at));
      before = at;
    }
    return { freeBytes: this.#freeBytes, largestFreeBlock: largest - HEADER_BYTES };
  }

  *chunks(): Iterable<Chunk> {
    for (let at = 0; at < this.#endMarker;) {
      const [used, size] = [this.#size(at) >= IN_USE, this.#size(at) % IN_USE];
      const linked = used ? this.#words[at / 4] === 0 : this.#isSoundLink(at, this.#next(at));
      if (!linked || size === 0 || size % 8 !== 0 || at + size > this.#endMarker) {
        return yield { offset: at, size: 0, state: "invalid" };
      }
      yield { offset: at + HEADER_BYTES, size: size - HEADER_BYTES, state: used ? "used" : "free" };
      at += size;
    }
  }

  check(): string | undefined {
    const invalid = Iterator.from(this.chunks()).find(({ state }) => state === "invalid");
    return invalid && `the header at offset ${invalid.offset} is invalid`;
  }

  #size(at: number): number {
    return this.#words[(at >> 2) + 1];
  }

  #setSize(at: number, size: number): void {
    this.#words[(at >> 2) + 1] = size;
  }

  #next(at: number): number {
    return at === HEAD ? this.#firstFree : this.#words[at >> 2] - HEAP_ADDRESS;
  }

  #link(at: number, next: number): void {
    if (at === HEAD) this.#firstFree = next;
    else this.#words[at >> 2] = next + HEAP_ADDRESS;
  }

  #isSoundLink(at: number, next: number): boolean {
    return next > at && next <= this.#endMarker && (next & 7) === 0;
  }

  #follow(at: number): number {
    this.visits++;
    const next = this.#next(at);
    if (!this.#isSoundLink(at, next)) throw damage(at);
    return next;
  }
}

function damage(at: number): DeviceHalt {
  const place = at === HEAD ? "A damaged link at the head of the free list" : `The damaged header at offset ${at}`;
  return new DeviceHalt("panic", `${place} leads heap_4 out of its heap.`);
}
