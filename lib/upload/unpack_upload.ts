import { gunzipSync } from "node:zlib";
import { messageOf, RsrcError } from "../errors.ts";
import { type Limits, overLimit } from "../limits.ts";
import { archiveKind, isTar } from "./archive_kind.ts";
import { FileSet, type NamedFile } from "./file_set.ts";

export interface PackedUpload {
  archives: NamedFile[];
  /** `file` parts, under the names that the client gave them. */
  loose: NamedFile[];
  limits: Limits;
}

export interface Upload {
  files: Map<string, Uint8Array>;
  /** The paths that came as `file` parts. */
  loosePaths: string[];
}

/** What a tar entry may add to its file: a long-name record, a header and padding. */
const TAR_ENTRY_OVERHEAD_BYTES = 4096;

export async function unpackUpload({ archives, loose, limits }: PackedUpload): Promise<Upload> {
  const files = new FileSet(limits);
  const loosePaths: string[] = [];
  for (const { path: name, bytes } of loose) {
    const path = files.admit(name, bytes.length);
    if (path === undefined) continue;
    files.add(path, bytes);
    loosePaths.push(path);
  }
  for (const archive of archives) {
    try {
      await readArchive(archive, files);
    } catch (error) {
      if (error instanceof RsrcError) throw error;
      files.refuse(archive.path, `The archive is damaged or cut short: ${messageOf(error).replace(/\.$/, "")}.`);
    }
  }
  return { files: files.finish(), loosePaths };
}

async function readArchive({ path, bytes }: NamedFile, files: FileSet): Promise<void> {
  const kind = archiveKind(bytes);
  if (kind === "zip") return (await import("./read_zip.ts")).readZip(bytes, files);
  const tar = kind === "tar.gz" ? gunzip(path, bytes, files) : bytes;
  if (isTar(tar)) return (await import("./read_tar.ts")).readTar(tar, files);
  throw new RsrcError("unsupported_media_type", { file: path, message: "This is not a zip, tar or tar.gz archive." });
}

function gunzip(path: string, bytes: Uint8Array, { room, limits }: FileSet): Uint8Array {
  try {
    return gunzipSync(bytes, { maxOutputLength: room + limits.files * TAR_ENTRY_OVERHEAD_BYTES, chunkSize: 1 << 18 });
  } catch (error) {
    throw error instanceof RangeError ? overLimit("unpackedBytes", limits, "The unpacked upload", path) : error;
  }
}
