/** Intel HEX with 32-bit addresses. */
import { utf8 } from "../bytes/bytes.ts";
import { FormatError } from "../errors.ts";
import { type FlashChunk, type FlashImage, joinChunks } from "./flash_image.ts";

const [DATA, END_OF_FILE, SEGMENT_ADDRESS, LINEAR_ADDRESS] = [0, 1, 2, 4];
const RECORD_DATA_BYTES = 16;
/** Count, address, type and checksum. */
const RECORD_OVERHEAD_BYTES = 5;
const SEGMENT_BYTES = 0x10000;

export function isIntelHex(bytes: Uint8Array): boolean {
  return /^\s*:[\da-f]{10,}\s*[\r\n]/i.test(new TextDecoder().decode(bytes.subarray(0, 600)));
}

export function writeIntelHex({ address, bytes }: FlashImage): Uint8Array {
  const lines: string[] = [];
  for (let done = 0; done < bytes.length;) {
    const at = address + done;
    if (done === 0 || at % SEGMENT_BYTES === 0) {
      lines.push(record(LINEAR_ADDRESS, 0, Uint8Array.of(at >>> 24, at >>> 16)));
    }
    // Ending on a multiple of 16 keeps a record from crossing into the next 64 KiB.
    const data = bytes.subarray(done, done + RECORD_DATA_BYTES - at % RECORD_DATA_BYTES);
    lines.push(record(DATA, at % SEGMENT_BYTES, data));
    done += data.length;
  }
  lines.push(record(END_OF_FILE, 0, new Uint8Array()));
  return utf8(lines.join("").toUpperCase());
}

function record(type: number, address: number, data: Uint8Array): string {
  const bytes = new Uint8Array(data.length + RECORD_OVERHEAD_BYTES);
  bytes.set([data.length, address >> 8, address, type]);
  bytes.set(data, 4);
  bytes[bytes.length - 1] = -sumOf(bytes);
  return `:${bytes.toHex()}\r\n`;
}

export function readIntelHex(file: Uint8Array): FlashImage {
  const chunks: FlashChunk[] = [];
  let base = 0;
  for (const { 0: line, index: offset } of new TextDecoder().decode(file).matchAll(/\S+/g)) {
    const bytes = /^:[\da-f]{10,520}$/i.test(line) && line.length % 2 === 1
      ? Uint8Array.fromHex(line.slice(1))
      : undefined;
    if (!bytes || bytes.length !== bytes[0] + RECORD_OVERHEAD_BYTES || sumOf(bytes) % 256 !== 0) {
      throw new FormatError("The HEX file has a damaged record", offset);
    }
    const [, high, low, type] = bytes;
    const data = bytes.subarray(4, -1);
    if (type === END_OF_FILE) return joinChunks(chunks, "The HEX file");
    if (type === DATA) chunks.push({ address: base + high * 256 + low, bytes: data, offset });
    if (type === LINEAR_ADDRESS) base = (data[0] * 256 + data[1]) * SEGMENT_BYTES;
    if (type === SEGMENT_ADDRESS) base = (data[0] * 256 + data[1]) * 16;
  }
  throw new FormatError("The HEX file is cut short: it has no end record", file.length);
}

function sumOf(bytes: Uint8Array): number {
  let sum = 0;
  for (let i = 0; i < bytes.length; i++) sum += bytes[i];
  return sum;
}
