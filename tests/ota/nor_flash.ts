import assert from "node:assert/strict";
import { viewOf } from "../../lib/bytes/bytes.ts";
import { noise } from "../support/uploads.ts";

/** NOR flash from `base` on, full of other people's bytes. Erasing sets a block to 0xFF; programming only clears bits. */
export class NorFlash {
  constructor(readonly base: number, size: number, readonly blockSize: number) {
    this.bytes = noise(size, 77);
  }

  read(address, size) {
    assert.ok(address >= this.base && address + size <= this.base + this.bytes.length);
    return this.bytes.slice(address - this.base, address - this.base + size);
  }

  erase(address) {
    assert.equal(address % this.blockSize, 0);
    this.preload(address, new Uint8Array(this.blockSize).fill(0xff));
  }

  program(address, bytes) {
    this.preload(address, this.read(address, bytes.length).map((old, i) => old & bytes[i]));
  }

  /** As the factory left it. */
  preload(address, bytes) {
    this.bytes.set(bytes, address - this.base);
  }
}

/** What an updater does with a plan. `data` is the answer of `output=bin`. */
export function applyPlan(flash, { blocks }, data) {
  let used = 0;
  for (const { address, write, preserve } of blocks) {
    const saved = preserve.map((range) => flash.read(range.address, range.size));
    flash.erase(address);
    flash.program(write.address, data.subarray(used, used += write.size));
    preserve.forEach((range, i) => flash.program(range.address, saved[i]));
  }
  assert.equal(used, data.length);
}

/**
 * The RP2040's boot ROM. It takes 256-byte pages of its own family, and erases the sector of the first page that it
 * sees of each 16 block numbers. Returns whether it has seen every block, and so restarts.
 */
export function dropOnRp2040(flash, uf2) {
  const [seen, erased] = [new Set(), new Set()];
  let total;
  for (let at = 0; at < uf2.length; at += 512) {
    const word = (offset) => viewOf(uf2).getUint32(at + offset, true);
    const [flags, address, size, number, count, family] = [8, 12, 16, 20, 24, 28].map(word);
    const isBlock = word(0) === 0x0a324655 && word(4) === 0x9e5d5157 && word(508) === 0x0ab16f30;
    if (!isBlock || flags !== 0x2000 || family !== 0xe48bff56 || size !== 256 || address % 256 !== 0) continue;
    assert.equal(count, total ??= count);
    if (number >= count || seen.has(number)) continue;
    if (!erased.has(number >> 4)) flash.erase(address - address % 4096);
    erased.add(number >> 4);
    seen.add(number);
    flash.program(address, uf2.subarray(at + 32, at + 288));
  }
  return seen.size === total;
}
