/** lib kilipili's resource file system: for each file its path, a NUL and its sized payload; then one zero byte. */
import type { Payload } from "../assets/payload.ts";
import { ByteReader } from "../bytes/byte_reader.ts";
import { ByteWriter } from "../bytes/byte_writer.ts";
import { utf8 } from "../bytes/bytes.ts";
import { inFile } from "../errors.ts";
import { readSizedPayload, writeSizedPayload } from "./sized_payload.ts";

export interface RsrcfsEntry {
  name: string;
  payload: Payload;
}

export function writeRsrcfs(entries: readonly RsrcfsEntry[]): Uint8Array {
  const writer = new ByteWriter(
    entries.reduce((sum, { name, payload }) => sum + name.length + 9 + payload.stored.length, 1),
  );
  for (const { name, payload } of entries) {
    try {
      writeSizedPayload(writer.bytes(utf8(name)).u8(0), payload);
    } catch (error) {
      throw inFile(error, name);
    }
  }
  return writer.u8(0).finish();
}

/** Payloads are views of `bytes`. `size` is where the file system ends; a flash dump may go on behind it. */
export function readRsrcfs(bytes: Uint8Array): { entries: (RsrcfsEntry & { offset: number })[]; size: number } {
  const reader = new ByteReader(bytes, "The resource file system");
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const entries = [];
  while (true) {
    const offset = reader.offset;
    const name = reader.untilNul();
    if (name.length === 0) return { entries, size: reader.offset };
    entries.push({ name: decoder.decode(name), offset, payload: readSizedPayload(reader) });
  }
}
