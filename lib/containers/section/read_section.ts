import { crc32 } from "node:zlib";
import { ByteReader } from "../../bytes/byte_reader.ts";
import { compareNames } from "../../bytes/bytes.ts";
import { FormatError } from "../../errors.ts";
import { CACHE_POLICIES, type Storage } from "../../plan/placement.ts";
import type { FoundAsset } from "../stored_asset.ts";
import * as format from "./format.ts";

export interface Section extends format.SectionHeader {
  /** The section as firmware sees it: not swapped, and without what follows it in a flash dump. */
  bytes: Uint8Array;
  /** What its address must be a multiple of. */
  alignment: number;
  indexOffset: number;
  nameOffset: number;
  assets: (FoundAsset & { storage: Storage; nameOffset: number; descriptorOffset: number })[];
}

const SUBJECT = "The section binary";

export function readSection(input: Uint8Array): Section {
  if (!format.isSection(input)) throw new FormatError("This is not a section binary", 0);
  const byteSwap = format.isByteSwapped(input);
  const header = readerAt(byteSwap ? format.swapBytePairs(input) : input, format.CRC_OFFSET);
  const crc = header.u32();
  const version = header.u16();
  if (version !== format.FORMAT_VERSION) {
    throw new FormatError(`${SUBJECT} has format version ${version}, and this rsrcd reads ${format.FORMAT_VERSION}`, 8);
  }
  const alignment = readAlignment(header);
  header.u8();
  const bytes = checkedBytes(header.data, header.u32(), crc);
  const [majorVersion, minorVersion] = [header.u16(), header.u16()];
  const [count, indexOffset, nameOffset] = [header.u32(), header.u32(), header.u32()];
  const index = readerAt(bytes, indexOffset);
  const assets: Section["assets"] = [];
  let nameChars = 0;
  while (assets.length < count) {
    const start = index.offset;
    const asset = readEntry(index);
    if (assets.length > 0 && compareNames(assets.at(-1)!.name, asset.name) >= 0) {
      throw new FormatError(`${SUBJECT} has its index out of order at "${asset.name}"`, start);
    }
    // Entries that all point into one long string would fill the memory.
    nameChars += asset.name.length;
    if (nameChars > bytes.length) throw new FormatError(`${SUBJECT} has names that overlap`, start);
    assets.push(asset);
  }
  return {
    name: stringAt(bytes, nameOffset),
    majorVersion,
    minorVersion,
    byteSwap,
    bytes,
    alignment,
    indexOffset,
    nameOffset,
    assets,
  };
}

function checkedBytes(input: Uint8Array, size: number, crc: number): Uint8Array {
  if (size < format.HEADER_BYTES) throw new FormatError(`${SUBJECT} gives its size as ${size} bytes`, 12);
  if (size > input.length) throw new FormatError(`${SUBJECT} is cut short: it should have ${size} bytes`, input.length);
  const actual = crc32(input.subarray(format.CRC_START, size));
  if (actual === crc) return input.subarray(0, size);
  const sums = `its bytes give the CRC 0x${actual.toString(16)}, and its header says 0x${crc.toString(16)}`;
  throw new FormatError(`${SUBJECT} is damaged: ${sums}`, format.CRC_OFFSET);
}

function readEntry(index: ByteReader): Section["assets"][number] {
  const { data, offset: start } = index;
  const nameOffset = index.u32();
  const name = stringAt(data, nameOffset);
  const [offset, storedSize, rawSize, descriptorOffset] = [index.u32(), index.u32(), index.u32(), index.u32()];
  const descriptor = readerAt(data, descriptorOffset).bytes(index.u32());
  const parameters = index.u8();
  const cachePolicy = CACHE_POLICIES.at(index.u8());
  const allocationType = index.u8();
  const alignment = readAlignment(index);
  if (!cachePolicy || offset % alignment !== 0 || (parameters === 0 && storedSize !== rawSize)) {
    throw new FormatError(`${SUBJECT} has a bad index entry for "${name}"`, start);
  }
  const heatshrink = parameters === 0 ? undefined : { windowBits: parameters >> 4, lengthBits: parameters & 15 };
  return {
    name,
    offset,
    nameOffset,
    descriptorOffset,
    payload: { stored: readerAt(data, offset).bytes(storedSize), rawSize, heatshrink },
    descriptor: descriptor.length > 0 ? descriptor : undefined,
    storage: { alignment, cachePolicy, allocationType },
  };
}

function readAlignment(reader: ByteReader): number {
  const bits = reader.u8();
  if (bits > format.MAX_ALIGNMENT_BITS) {
    throw new FormatError(`${SUBJECT} has an alignment of 2^${bits}`, reader.offset - 1);
  }
  return 2 ** bits;
}

function readerAt(bytes: Uint8Array, offset: number): ByteReader {
  const reader = new ByteReader(bytes, SUBJECT);
  reader.offset = offset;
  return reader;
}

const nameDecoder = new TextDecoder("utf-8", { ignoreBOM: true });

function stringAt(bytes: Uint8Array, offset: number): string {
  return nameDecoder.decode(readerAt(bytes, offset).untilNul());
}
