/** Intel HEX with 32-bit addresses. */
import { utf8 } from "../bytes/bytes.ts";
import { FormatError } from "../errors.ts";
import { type FlashChunk, type FlashFile, type FlashImage, joinChunks } from "./flash_image.ts";

const [DATA, END_OF_FILE, SEGMENT_ADDRESS, SEGMENT_START, LINEAR_ADDRESS, LINEAR_START] = [0, 1, 2, 3, 4, 5];
/** The data that each type but DATA must have. */
const DATA_BYTES_OF_TYPE = new Map(
  [[END_OF_FILE, 0], [SEGMENT_ADDRESS, 2], [SEGMENT_START, 4], [LINEAR_ADDRESS, 2], [LINEAR_START, 4]],
);
const RECORD_DATA_BYTES = 16;
/** Count, address, type and checksum. */
const RECORD_OVERHEAD_BYTES = 5;
/** The colon, count, address and type. */
const CHARS_BEFORE_DATA = 9;
const SEGMENT_BYTES = 0x10000;
const SUBJECT = "The HEX file";

/** One character per byte, so that a place in the text is an offset in the file. */
const byteDecoder = new TextDecoder("latin1");

/** A later record will do, so that damage to the first is reported as damage to a HEX file. */
export function isIntelHex(bytes: Uint8Array): boolean {
  const head = byteDecoder.decode(bytes.subarray(0, 600));
  return /^\s*:[\da-f]+\s*$/i.test(head) || /^\s*([ -~]{11,}[\r\n]+)?:[\da-f]{10,}[ \t]*[\r\n]/i.test(head);
}

export function writeIntelHex(images: readonly FlashImage[]): Uint8Array {
  const lines: string[] = [];
  let segment: number | undefined;
  for (const { address, bytes } of images) {
    for (let done = 0; done < bytes.length;) {
      const at = address + done;
      if (at >>> 16 !== segment) lines.push(record(LINEAR_ADDRESS, 0, Uint8Array.of(at >>> 24, at >>> 16)));
      segment = at >>> 16;
      // Ending on a multiple of 16 keeps a record from crossing into the next 64 KiB.
      const data = bytes.subarray(done, done + RECORD_DATA_BYTES - at % RECORD_DATA_BYTES);
      lines.push(record(DATA, at % SEGMENT_BYTES, data));
      done += data.length;
    }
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

export function readIntelHex(file: Uint8Array): FlashFile {
  const placeInChunk = (index: number): number => CHARS_BEFORE_DATA + 2 * index;
  return joinChunks({ subject: SUBJECT, chunks: () => hexChunks(file), placeInChunk });
}

export function* hexChunks(file: Uint8Array): Generator<FlashChunk> {
  let base = 0;
  for (const { 0: line, index: offset } of byteDecoder.decode(file).matchAll(/\S+/g)) {
    const bytes = readRecord(line, offset);
    const [size, high, low, type] = bytes;
    if (type === END_OF_FILE) return;
    if (type === LINEAR_ADDRESS) base = (bytes[4] * 256 + bytes[5]) * SEGMENT_BYTES;
    if (type === SEGMENT_ADDRESS) base = (bytes[4] * 256 + bytes[5]) * 16;
    if (type === DATA && size > 0) yield { address: base + high * 256 + low, bytes: bytes.slice(4, -1), offset };
  }
  throw new FormatError(`${SUBJECT} is cut short: it has no end record`, file.length);
}

function readRecord(line: string, offset: number): Uint8Array {
  const damaged = (cause: string): FormatError => new FormatError(`${SUBJECT} has a record ${cause}`, offset);
  if (line.length > 521 || !/^:([\da-f]{2}){5,}$/i.test(line)) throw damaged("that is damaged or cut short");
  const bytes = Uint8Array.fromHex(line.slice(1));
  const [size, , , type] = bytes;
  if (bytes.length !== size + RECORD_OVERHEAD_BYTES) throw damaged("of the wrong length");
  if (sumOf(bytes) % 256 !== 0) throw damaged("with a wrong checksum");
  if (type !== DATA && DATA_BYTES_OF_TYPE.get(type) !== size) throw damaged(`of type ${type} with ${size} bytes`);
  return bytes;
}

function sumOf(bytes: Uint8Array): number {
  let sum = 0;
  for (let i = 0; i < bytes.length; i++) sum += bytes[i];
  return sum;
}
