/** Inspection for the command line, where a folder stands for an archive and included files lie beside their source. */
import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { RsrcError } from "../errors.ts";
import type { Limits } from "../limits.ts";
import { archiveKind } from "../upload/archive_kind.ts";
import { DiskTree } from "../upload/disk_tree.ts";
import { findPath, walkFiles } from "../upload/source_tree.ts";
import { type ReadFile, uploadedTree } from "./file_tree.ts";
import type { Holdings } from "./holdings.ts";
import { inspect, type InspectOptions, type InspectResult } from "./inspect.ts";
import { openFile } from "./open_file.ts";
import { openTree } from "./open_tree.ts";

/** `path` is absolute. */
export async function inspectPath(
  { path, options }: { path: string; options: InspectOptions },
): Promise<InspectResult> {
  return inspect(await openPath(path, options.limits), options);
}

async function openPath(place: string, limits: Limits): Promise<Holdings> {
  const status = statSync(place, { throwIfNoEntry: false });
  if (!status) throw new RsrcError("bad_upload", { file: place, message: "There is no such file or folder." });
  const disk = new DiskTree(status.isDirectory() ? place : dirname(place));
  const read: ReadFile = (wanted) => {
    const path = findPath(disk, wanted, "file");
    return Promise.resolve(path === undefined ? undefined : { path, bytes: disk.read(path) });
  };
  if (status.isDirectory()) return openTree({ paths: walkFiles(disk, "", limits), read }, limits);
  const file = { path: basename(place), bytes: disk.read(basename(place)) };
  if (archiveKind(file.bytes)) return openTree(await uploadedTree([], [file], limits), limits);
  return await openFile(file, read, limits);
}
