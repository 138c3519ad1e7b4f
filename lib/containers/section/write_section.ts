import { crc32 } from "node:zlib";
import { ByteWriter } from "../../bytes/byte_writer.ts";
import { alignUp, compareNames, utf8, viewOf } from "../../bytes/bytes.ts";
import { RsrcError } from "../../errors.ts";
import { CACHE_POLICIES } from "../../plan/placement.ts";
import * as format from "./format.ts";
import { layOut, type SectionAsset } from "./layout.ts";
import type { Section } from "./read_section.ts";

const MAX_SECTION_BYTES = 2 ** 31 - 1;

/** The descriptors and names behind the index, with each one's place among them. */
interface Tail {
  bytes: Uint8Array;
  descriptorOffsets: number[];
  nameOffsets: number[];
  sectionNameOffset: number;
}

/** `current` is the binary that the device holds now. Its unchanged assets keep their offsets. */
export function writeSection(
  header: format.SectionHeader,
  unsorted: readonly SectionAsset[],
  current?: Section,
): Uint8Array {
  const assets = unsorted.toSorted((a, b) => compareNames(a.name, b.name));
  const tail = writeTail(header.name, assets);
  const entriesSize = assets.length * format.ENTRY_BYTES;
  const { indexOffset, payloadOffsets, size } = layOut(assets, entriesSize + tail.bytes.length, current);
  if (size > MAX_SECTION_BYTES) {
    throw new RsrcError("limit_exceeded", `The section "${header.name}" exceeds the format's limit of 2 GiB.`);
  }
  const tailOffset = indexOffset + entriesSize;
  const bytes = new Uint8Array(size);
  // Unused places keep what they held, so that their erase blocks need no rewriting.
  if (current) bytes.set(current.bytes.subarray(0, size));

  const index = new ByteWriter(entriesSize + tail.bytes.length);
  for (const [i, { payload: { stored, rawSize, heatshrink }, descriptor, storage }] of assets.entries()) {
    index.u32(tailOffset + tail.nameOffsets[i]).u32(payloadOffsets[i]).u32(stored.length).u32(rawSize)
      .u32(descriptor ? tailOffset + tail.descriptorOffsets[i] : 0).u32(descriptor?.length ?? 0)
      .u8(heatshrink ? heatshrink.windowBits * 16 + heatshrink.lengthBits : 0)
      .u8(CACHE_POLICIES.indexOf(storage.cachePolicy)).u8(storage.allocationType).u8(Math.log2(storage.alignment));
    bytes.set(stored, payloadOffsets[i]);
  }
  bytes.set(index.bytes(tail.bytes).finish(), indexOffset);

  const alignment = assets.reduce((most, { storage }) => Math.max(most, storage.alignment), format.WORD_BYTES);
  bytes.set(
    new ByteWriter().bytes(Uint8Array.from(format.MAGIC, (char) => char.charCodeAt(0))).u32(0)
      .u16(format.FORMAT_VERSION).u8(Math.log2(alignment)).u8(0).u32(size).u16(header.majorVersion).u16(
        header.minorVersion,
      )
      .u32(assets.length).u32(indexOffset).u32(tailOffset + tail.sectionNameOffset).finish(),
  );
  viewOf(bytes).setUint32(format.CRC_OFFSET, crc32(bytes.subarray(format.CRC_START)), true);
  return header.byteSwap ? format.swapBytePairs(bytes) : bytes;
}

function writeTail(sectionName: string, assets: readonly SectionAsset[]): Tail {
  const writer = new ByteWriter();
  const append = (bytes: Uint8Array, paddedSize: number): number => {
    const start = writer.length;
    writer.bytes(bytes).zeros(paddedSize - bytes.length);
    return start;
  };
  const appendName = (name: string): number => append(utf8(name), utf8(name).length + 1);
  const known = new Map<string, number>();
  const descriptorOffsets = assets.map(({ descriptor = new Uint8Array() }) => {
    const key = descriptor.toBase64();
    if (!known.has(key)) known.set(key, append(descriptor, alignUp(descriptor.length, format.WORD_BYTES)));
    return known.get(key)!;
  });
  const nameOffsets = assets.map(({ name }) => appendName(name));
  const sectionNameOffset = appendName(sectionName);
  return { bytes: writer.finish(), descriptorOffsets, nameOffsets, sectionNameOffset };
}
