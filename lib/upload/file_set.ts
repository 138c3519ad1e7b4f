import { type Fault, RsrcError } from "../errors.ts";
import { type Limits, overLimit } from "../limits.ts";
import { cleanPath, climbsOut, isAbsolutePath } from "./paths.ts";

export interface NamedFile {
  path: string;
  bytes: Uint8Array;
}

export const LINK_REFUSAL =
  "The entry is a link. Put the file itself in the archive (tar --dereference --hard-dereference).";

const MAX_PATH_CHARS = 1024;
const MAC_METADATA = /(^|\/)(__MACOSX(\/|$)|\._[^/]*$)/;

/** Collects an upload's files under clean paths, and holds them to the limits as they arrive. */
export class FileSet {
  readonly #files = new Map<string, Uint8Array>();
  readonly #faults: Fault[] = [];
  #entries = 0;
  #bytes = 0;

  constructor(readonly limits: Limits) {}

  /** Bytes that may still be unpacked. */
  get room(): number {
    return this.limits.unpackedBytes - this.#bytes;
  }

  /** Call before unpacking an entry. Returns the path to `add` it under, or undefined if it is not wanted. */
  admit(name: string, size: number): string | undefined {
    if (++this.#entries > this.limits.files) throw overLimit("files", this.limits, "The number of files");
    if (size > this.room) throw overLimit("unpackedBytes", this.limits, "The unpacked upload", name);
    this.#bytes += size;
    const path = cleanPath(name);
    if (MAC_METADATA.test(path)) return undefined;
    const fault = this.#pathFault(path);
    if (fault === undefined) return path;
    this.refuse(name.slice(0, MAX_PATH_CHARS), fault);
    return undefined;
  }

  add(path: string, bytes: Uint8Array): void {
    this.#files.set(path, bytes);
  }

  refuse(name: string, message: string): void {
    if (this.#faults.push({ file: name, message }) > this.limits.files) this.finish();
  }

  /** Throws all the faults together, if there were any. */
  finish(): Map<string, Uint8Array> {
    if (this.#faults.length > 0) throw new RsrcError("bad_upload", this.#faults);
    return this.#files;
  }

  #pathFault(path: string): string | undefined {
    if (path === "") return "A file has no name. Give its path as the part's filename.";
    if (path.length > MAX_PATH_CHARS) return `The path is longer than ${MAX_PATH_CHARS} characters.`;
    if (path.includes("\0")) return "The path holds a NUL character.";
    if (climbsOut(path) || isAbsolutePath(path)) {
      return 'The path leads out of the upload. Use a relative path without "..".';
    }
    if (this.#files.has(path)) return "The upload holds this path twice.";
    return undefined;
  }
}
