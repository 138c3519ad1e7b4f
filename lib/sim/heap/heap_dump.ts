import { Buffer } from "node:buffer";
import type { HeapDump } from "../answer/result_schema.ts";
import type { Heap } from "./heap.ts";

const SHOWN_BYTES = 256;

/** The start of `bytes`, in hexadecimal. */
export function shownBytes(bytes: Uint8Array, most = SHOWN_BYTES): string {
  return Buffer.from(bytes.subarray(0, most)).toString("hex");
}

/** `check_heap` and `dump_heap`, listing at most `maxBlocks`. */
export function dumpHeap({ allocator, blocks }: Heap, maxBlocks: number): HeapDump {
  const chunks = [...allocator.chunks()];
  return {
    totalSize: allocator.memory.length,
    fault: allocator.check() ?? null,
    blocks: chunks.slice(0, maxBlocks).map((chunk) => {
      const { offset, size, state } = chunk;
      if (state === "free") return chunk;
      const data = shownBytes(allocator.memory.subarray(offset, state === "used" ? offset + size : undefined));
      return { ...chunk, owner: blocks.get(offset)?.owner, data };
    }),
    omittedBlocks: Math.max(0, chunks.length - maxBlocks),
  };
}
