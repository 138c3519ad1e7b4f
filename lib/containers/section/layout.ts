/** Decides where a section's index, names, descriptors and payloads go. */
import { alignUp, utf8 } from "../../bytes/bytes.ts";
import { sha256Hex } from "../../bytes/sha256_hex.ts";
import type { Storage } from "../../plan/placement.ts";
import { FreeSpace, type Span } from "../free_space.ts";
import type { StoredAsset } from "../stored_asset.ts";
import { ENTRY_BYTES, HEADER_BYTES, WORD_BYTES } from "./format.ts";
import type { Section } from "./read_section.ts";

export type SectionAsset = StoredAsset & { storage: Storage };

/** Bytes that are stored once, for all the assets that have them. Empty ones are at offset 0. */
interface Block {
  bytes: Uint8Array;
  alignment: number;
  offset?: number;
}

type Entry = Record<"payload" | "descriptor" | "name", Block>;

export interface Layout {
  indexOffset: number;
  sectionName: Block;
  /** One per asset. */
  entries: Entry[];
  size: number;
}

/** With `current`, whatever it already holds stays where it is, so that an update rewrites little flash. */
export function layOut(name: string, assets: readonly SectionAsset[], current?: Section): Layout {
  const [payloads, descriptors] = [new SharedBlocks(), new SharedBlocks()];
  const entries = assets.map(({ name, payload, descriptor = new Uint8Array(), storage }) => ({
    payload: payloads.add(payload.stored, storage.alignment),
    descriptor: descriptors.add(descriptor, WORD_BYTES),
    name: stringBlock(name),
  }));
  const index: Block = { bytes: new Uint8Array(assets.length * ENTRY_BYTES), alignment: WORD_BYTES };
  const sectionName = stringBlock(name);
  const contents = { entries, index, sectionName, labels: [...descriptors.all, ...entries.map(({ name }) => name)] };
  const byName = new Map(assets.map(({ name }, i) => [name, entries[i]]));
  for (const { name, payload, offset, descriptor, descriptorOffset, nameOffset } of current?.assets ?? []) {
    keepAt(payloads.find(payload.stored), offset);
    keepAt(descriptor && descriptors.find(descriptor), descriptorOffset);
    keepString(byName.get(name)?.name, nameOffset, current!);
  }
  const space = current ? placeAround(current, contents, byName) : placeAfresh(contents);
  return { indexOffset: index.offset!, sectionName, entries, size: alignUp(space.end, WORD_BYTES) };
}

interface Contents {
  entries: Entry[];
  index: Block;
  sectionName: Block;
  /** The descriptors, then the assets' names. */
  labels: Block[];
}

function placeAfresh({ entries, index, sectionName, labels }: Contents): FreeSpace {
  const space = spaceAround([]);
  for (const block of [index, ...labels, sectionName, ...strictestFirst(entries)]) placeAnywhere(block, space);
  return space;
}

function placeAround(current: Section, contents: Contents, byName: Map<string, Entry>): FreeSpace {
  const { entries, index, sectionName } = contents;
  const [payloads, labels] = [strictestFirst(entries), [...contents.labels, sectionName]];
  keepString(sectionName, current.nameOffset, current);
  // An index that grows pushes names and descriptors aside, which are small, but never a payload.
  placeAt(index, current.indexOffset, spaceAround(payloads));
  for (const label of labels) if (overlap(label, index)) label.offset = undefined;
  const space = spaceAround([index, ...labels, ...payloads]);
  // What has changed and still fits its old place touches no erase block but its own.
  for (const { name, offset, descriptorOffset } of current.assets) {
    placeAt(byName.get(name)?.payload, offset, space);
    placeAt(byName.get(name)?.descriptor, descriptorOffset, space);
  }
  for (const block of [index, ...payloads]) placeAnywhere(block, space);
  // Behind a new payload, the flash is rewritten anyway.
  for (const { payload, descriptor, name } of entries) {
    let end = payload.offset! + payload.bytes.length;
    for (const label of [descriptor, name]) {
      if (placeAt(label, alignUp(end, label.alignment), space)) end = label.offset! + label.bytes.length;
    }
  }
  for (const label of labels) placeAnywhere(label, space);
  return space;
}

/** The strictest payloads go first, so that the others can fill their padding. */
function strictestFirst(entries: Entry[]): Block[] {
  return [...new Set(entries.map(({ payload }) => payload))].sort((a, b) => b.alignment - a.alignment);
}

function keepAt(block: Block | undefined, offset: number): void {
  if (block && offset >= HEADER_BYTES && offset % block.alignment === 0) block.offset ??= offset;
}

/** Compares the bytes, since a name that is not UTF-8 reads as another. */
function keepString(block: Block | undefined, offset: number, { bytes }: Section): void {
  if (block?.bytes.every((byte, i) => bytes[offset + i] === byte)) keepAt(block, offset);
}

/** Whether the block had no place, and now has this one. */
function placeAt(block: Block | undefined, offset: number, space: FreeSpace): boolean {
  if (!block || block.offset !== undefined || offset % block.alignment !== 0) return false;
  if (space.takeAt(offset, block.bytes.length)) block.offset = offset;
  return block.offset !== undefined;
}

function placeAnywhere(block: Block, space: FreeSpace): void {
  block.offset ??= space.takeFirst(block.bytes.length, block.alignment);
}

function spanOf({ offset, bytes }: Block): Span | undefined {
  return offset ? { start: offset, end: offset + bytes.length } : undefined;
}

function overlap(a: Block, b: Block): boolean {
  const [first, second] = [spanOf(a), spanOf(b)];
  return first !== undefined && second !== undefined && first.start < second.end && second.start < first.end;
}

function spaceAround(blocks: Block[]): FreeSpace {
  return new FreeSpace([{ start: 0, end: HEADER_BYTES }, ...blocks.flatMap((block) => spanOf(block) ?? [])]);
}

function stringBlock(text: string): Block {
  return { bytes: utf8(`${text}\0`), alignment: 1 };
}

class SharedBlocks {
  readonly #byDigest = new Map<string, Block>();

  get all(): Block[] {
    return [...this.#byDigest.values()];
  }

  add(bytes: Uint8Array, alignment: number): Block {
    const key = sha256Hex(bytes);
    const block = this.#byDigest.get(key) ?? { bytes, alignment, offset: bytes.length > 0 ? undefined : 0 };
    block.alignment = Math.max(block.alignment, alignment);
    this.#byDigest.set(key, block);
    return block;
  }

  find(bytes: Uint8Array): Block | undefined {
    return this.#byDigest.get(sha256Hex(bytes));
  }
}
