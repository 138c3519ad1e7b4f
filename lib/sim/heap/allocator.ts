/** An allocator that keeps its headers in simulated memory, so that a stray write harms it as on the device. */

/** A returned address less the heap's start. No block starts at 0, which stands for a null pointer. */
export type Offset = number;

export const NULL: Offset = 0;

export interface FreeSpace {
  /** Of all free blocks, their headers included. */
  freeBytes: number;
  /** The largest request that would succeed. */
  largestFreeBlock: number;
}

export interface Chunk {
  /** Of the data, or for an invalid chunk of its header. */
  offset: Offset;
  size: number;
  state: "used" | "free" | "invalid";
}

/** `malloc`, `realloc` and `free` throw a `DeviceHalt` where damaged headers would stop the device. */
export interface Allocator {
  readonly memory: Uint8Array;
  readonly headerBytes: number;
  /** How many headers have been looked at, as a measure of the simulator's own work. */
  readonly visits: number;
  /** What a request takes from the heap at least, with its header and padding. */
  footprint(size: number): number;
  /** The size that `calloc` asks `malloc` for. On overflow, one that `malloc` refuses. */
  callocBytes(count: number, size: number): number;
  /** Why the allocator refuses this size whatever is free. */
  refusal(size: number): string | undefined;
  /** The data bytes of a used block, by its header. */
  usableBytes(block: Offset): number;
  malloc(size: number): Offset;
  /** Takes a block and a size above 0. */
  realloc?(block: Offset, size: number): Offset;
  free(block: Offset): void;
  /** Says that headers may change behind the allocator's back, by a stray write or through a stale pointer. */
  expectDamage?(): void;
  freeSpace(): FreeSpace;
  /** In address order, up to and including the first invalid one. */
  chunks(): Iterable<Chunk>;
  /** What is wrong with the chain of headers, if anything. */
  check(): string | undefined;
}
