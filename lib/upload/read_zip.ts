import { crc32, inflateRawSync } from "node:zlib";
import { type FileEntry, Uint8ArrayReader, ZipReader } from "@zip.js/zip.js/lib/zip-core-native.js";
import { hasMagic, viewOf } from "../bytes/bytes.ts";
import { messageOf } from "../errors.ts";
import { type FileSet, LINK_REFUSAL } from "./file_set.ts";

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER_BYTES = 30;

/** Adds a zip archive's files to `files`, each checked against its CRC. */
export async function readZip(archive: Uint8Array, files: FileSet): Promise<void> {
  const reader = new ZipReader(new Uint8ArrayReader(archive), {
    useWebWorkers: false,
    checkCrc32: true,
    // The file set refuses bad paths, all of them at once and by name.
    filenameValidation: "tolerant",
  });
  for await (const entry of reader.getEntriesGenerator()) {
    const name = entry.filename;
    if (entry.directory || name.endsWith("\\")) continue;
    if (entry.symlink) files.refuse(name, LINK_REFUSAL);
    else if (entry.encrypted) files.refuse(name, "The entry is encrypted. Make the archive without a password.");
    else await readEntry(archive, entry, files);
  }
}

async function readEntry(archive: Uint8Array, entry: FileEntry, files: FileSet): Promise<void> {
  const path = files.admit(entry.filename, entry.uncompressedSize);
  if (path === undefined) return;
  try {
    files.add(path, unpackOrdinary(archive, entry) ?? await unpackAny(entry));
  } catch (error) {
    files.refuse(entry.filename, `Cannot unpack the entry: ${messageOf(error)}.`);
  }
}

/** The library sets up streams for each entry, which takes far longer than a small file does. Undefined if in doubt. */
function unpackOrdinary(archive: Uint8Array, entry: FileEntry): Uint8Array | undefined {
  const { offset, compressionMethod: method, compressedSize, uncompressedSize: size } = entry;
  if ((method !== STORED && method !== DEFLATED) || !hasMagic(archive, "PK\x03\x04", offset)) return undefined;
  try {
    const header = viewOf(archive.subarray(offset));
    const start = offset + LOCAL_HEADER_BYTES + header.getUint16(26, true) + header.getUint16(28, true);
    const packed = archive.subarray(start, start + compressedSize);
    // One chunk that the content fits, so that nothing is copied.
    const options = { maxOutputLength: size + 1, chunkSize: size + 64 };
    const bytes = method === STORED ? packed : inflateRawSync(packed, options);
    return bytes.length === size && crc32(bytes) === entry.crc32 ? bytes : undefined;
  } catch {
    return undefined;
  }
}

async function unpackAny(entry: FileEntry): Promise<Uint8Array> {
  const bytes = new Uint8Array(entry.uncompressedSize);
  let filled = 0;
  const write = (chunk: Uint8Array): void => {
    if (filled + chunk.length > bytes.length) throw new Error("it holds more than its header says");
    bytes.set(chunk, filled);
    filled += chunk.length;
  };
  await entry.getData(new WritableStream({ write }));
  if (filled < bytes.length) throw new Error("it holds less than its header says");
  return bytes;
}
