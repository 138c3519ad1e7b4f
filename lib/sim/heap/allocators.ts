import { MIB } from "../../limits.ts";
import type { HeapSettings } from "../scenario/scenario.ts";
import type { Allocator } from "./allocator.ts";
import { Heap4Allocator } from "./heap4.ts";
import { KilipiliAllocator, MAX_HEAP_WORDS } from "./kilipili.ts";

interface AllocatorKind {
  maxSize: number;
  /** A heap's size is rounded down to a multiple of this. */
  granule: number;
  create(settings: HeapSettings): Allocator;
}

const MIN_HEAP_BYTES = 32;

export const ALLOCATORS: Record<HeapSettings["allocator"], AllocatorKind> = {
  "kilipili": {
    maxSize: 4 * MAX_HEAP_WORDS,
    granule: 4,
    create: ({ size, validation }) => new KilipiliAllocator(size, validation),
  },
  "freertos-heap4": { maxSize: 256 * MIB, granule: 8, create: ({ size }) => new Heap4Allocator(size) },
};

export function heapSizeFault({ allocator, size }: HeapSettings): string | undefined {
  const { maxSize } = ALLOCATORS[allocator];
  if (size >= MIN_HEAP_BYTES && size <= maxSize) return undefined;
  const advice = allocator === "kilipili" && size > maxSize ? ' A larger one needs "freertos-heap4".' : "";
  return `A "${allocator}" heap has ${MIN_HEAP_BYTES} to ${maxSize} bytes, not ${size}.${advice}`;
}
