/** Finds the erase blocks that an update must rewrite. Blocks lie at the multiples of their size. */
import { equalBytes } from "../bytes/bytes.ts";
import type { EraseBlock } from "./update_schema.ts";

export interface Slot {
  address: number;
  blockSize: number;
  /** The bytes from `address` on that belong to the binary. Without it, only those that either binary takes. */
  slotSize?: number;
}

export function blocksToRewrite(current: Uint8Array, next: Uint8Array, slot: Slot): EraseBlock[] {
  const { address, blockSize, slotSize = 0 } = slot;
  const end = address + next.length;
  const slotEnd = address + Math.max(slotSize, current.length, next.length);
  const blocks: EraseBlock[] = [];
  for (let start = address - address % blockSize; start < end; start += blockSize) {
    const blockEnd = start + blockSize;
    const [from, to] = [Math.max(start, address) - address, Math.min(blockEnd, end) - address];
    // Nothing is known of the flash behind `current`, so a block that reaches there never compares as equal.
    if (equalBytes(current.subarray(from, to), next.subarray(from, to))) continue;
    const neighbours = [{ address: start, size: address - start }, { address: slotEnd, size: blockEnd - slotEnd }];
    blocks.push({
      address: start,
      size: blockSize,
      write: { address: address + from, size: to - from, offset: from },
      preserve: neighbours.filter(({ size }) => size > 0),
    });
  }
  return blocks;
}

export function blocksCovered(size: number, { address, blockSize }: Slot): number {
  return Math.ceil((address + size) / blockSize) - Math.floor(address / blockSize);
}
