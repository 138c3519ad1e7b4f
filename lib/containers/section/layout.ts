/** Decides where a section's index and payloads go. */
import { createHash } from "node:crypto";
import { alignUp } from "../../bytes/bytes.ts";
import type { Storage } from "../../plan/placement.ts";
import { FreeSpace } from "../free_space.ts";
import type { StoredAsset } from "../stored_asset.ts";
import { HEADER_BYTES, WORD_BYTES } from "./format.ts";
import type { Section } from "./read_section.ts";

export type SectionAsset = StoredAsset & { storage: Storage };

export interface Layout {
  indexOffset: number;
  /** One per asset. Identical payloads share theirs. */
  payloadOffsets: number[];
  size: number;
}

/** A payload that is stored once, for all the assets that have it. */
interface Block {
  size: number;
  alignment: number;
  names: string[];
  offset?: number;
}

/** With `current`, whatever it already holds stays where it is, so that an update rewrites little flash. */
export function layOut(assets: readonly SectionAsset[], indexSize: number, current?: Section): Layout {
  const blocks = new Map<string, Block>();
  const blockOfAsset = assets.map(({ name, payload: { stored }, storage }) => {
    const key = digest(stored);
    const block = blocks.get(key) ??
      { size: stored.length, alignment: 1, names: [], offset: stored.length ? undefined : 0 };
    block.alignment = Math.max(block.alignment, storage.alignment);
    block.names.push(name);
    blocks.set(key, block);
    return block;
  });
  for (const { payload, offset } of current?.assets ?? []) {
    const block = blocks.get(digest(payload.stored));
    if (block && offset >= HEADER_BYTES && offset % block.alignment === 0) block.offset ??= offset;
  }
  const kept = [...blocks.values()].flatMap(({ offset, size }) =>
    offset ? [{ start: offset, end: offset + size }] : []
  );
  const space = new FreeSpace([{ start: 0, end: HEADER_BYTES }, ...kept]);
  const oldIndex = current?.indexOffset ?? HEADER_BYTES;
  const indexStays = oldIndex % WORD_BYTES === 0 && space.takeAt(oldIndex, indexSize);
  if (current) reuseOwnPlaces([...blocks.values()], current, space);
  const indexOffset = indexStays ? oldIndex : space.takeFirst(indexSize, WORD_BYTES);
  // The strictest first, so that the others can fill their padding.
  for (const block of [...blocks.values()].sort((a, b) => b.alignment - a.alignment)) {
    block.offset ??= space.takeFirst(block.size, block.alignment);
  }
  return {
    indexOffset,
    payloadOffsets: blockOfAsset.map(({ offset }) => offset!),
    size: alignUp(space.end, WORD_BYTES),
  };
}

/** A changed asset that still fits its old place touches no erase block but its own. */
function reuseOwnPlaces(blocks: Block[], current: Section, space: FreeSpace): void {
  const oldOffsets = new Map(current.assets.map(({ name, offset }) => [name, offset]));
  for (const block of blocks) {
    const old = oldOffsets.get(block.names[0]);
    if (block.offset !== undefined || old === undefined || old % block.alignment !== 0) continue;
    if (space.takeAt(old, block.size)) block.offset = old;
  }
}

function digest(bytes: Uint8Array): string {
  return createHash("sha256").update(bytes).digest("base64");
}
