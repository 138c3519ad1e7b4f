import { statSync } from "node:fs";
import { basename, dirname } from "node:path";
import { includedPaths } from "../lib/inspect/c_source.ts";
import type { PathContents } from "../lib/inspect/inspect_path.ts";
import { type Limits, overLimit } from "../lib/limits.ts";
import { DiskTree } from "../lib/upload/disk_tree.ts";
import { findPath, walkFiles } from "../lib/upload/source_tree.ts";
import { readUserFile, userPath } from "./command_line.ts";

/** Reads a folder, or a file with those that it includes. */
export function readPathContents(path: string, limits: Limits): PathContents {
  const place = userPath(path);
  if (isFolder(place)) {
    const disk = new DiskTree(place);
    return { others: readAll(disk, walkFiles(disk, "", limits), limits) };
  }
  const file = { path: basename(place), bytes: readUserFile(path).bytes };
  const disk = new DiskTree(dirname(place));
  const present = includedPaths(file).filter((included) => findPath(disk, included, "file") === included);
  return { file, others: readAll(disk, present, limits) };
}

function isFolder(place: string): boolean {
  try {
    return statSync(place).isDirectory();
  } catch {
    // Reading it as a file names the cause.
    return false;
  }
}

function readAll(disk: DiskTree, paths: readonly string[], limits: Limits): Map<string, Uint8Array> {
  let total = 0;
  return new Map(paths.map((path) => {
    const bytes = disk.read(path);
    if ((total += bytes.length) > limits.unpackedBytes) throw overLimit("unpackedBytes", limits, "The folder", path);
    return [path, bytes];
  }));
}
