import { type FileEntry, Uint8ArrayReader, ZipReader } from "@zip.js/zip.js/lib/zip-core-native.js";
import { messageOf } from "../errors.ts";
import { type FileSet, LINK_REFUSAL } from "./file_set.ts";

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
    else await readEntry(entry, files);
  }
}

async function readEntry(entry: FileEntry, files: FileSet): Promise<void> {
  const path = files.admit(entry.filename, entry.uncompressedSize);
  if (path === undefined) return;
  const bytes = new Uint8Array(entry.uncompressedSize);
  let filled = 0;
  const write = (chunk: Uint8Array): void => {
    if (filled + chunk.length > bytes.length) throw new Error("it holds more than its header says");
    bytes.set(chunk, filled);
    filled += chunk.length;
  };
  try {
    await entry.getData(new WritableStream({ write }));
    if (filled < bytes.length) throw new Error("it holds less than its header says");
    files.add(path, bytes);
  } catch (error) {
    files.refuse(entry.filename, `Cannot unpack the entry: ${messageOf(error)}.`);
  }
}
