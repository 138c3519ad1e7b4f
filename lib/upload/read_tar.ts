import { unpackTar } from "modern-tar";
import { type FileSet, LINK_REFUSAL } from "./file_set.ts";

/** Adds an uncompressed tar archive's files to `files`. */
export async function readTar(archive: Uint8Array, files: FileSet): Promise<void> {
  for (const { header, data = new Uint8Array() } of await unpackTar(archive, { strict: true })) {
    const { name, type } = header;
    if (type === "directory") continue;
    if (type === "link" || type === "symlink") files.refuse(name, LINK_REFUSAL);
    else if (type !== "file") files.refuse(name, "The entry is not a regular file.");
    else {
      const path = files.admit(name, data.length);
      if (path !== undefined) files.add(path, data);
    }
  }
}
