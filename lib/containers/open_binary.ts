import { FormatError } from "../errors.ts";
import { type Limits, overLimit } from "../limits.ts";
import { RSRCFS_SECTION } from "../plan/placement.ts";
import { readRsrcfs, type Rsrcfs } from "./rsrcfs.ts";
import { isSection } from "./section/format.ts";
import { readSection, type Section } from "./section/read_section.ts";

export type OpenedBinary = ({ container: "sections" } & Section) | ({ container: "rsrcfs"; name: string } & Rsrcfs);

/** Reads what `output=bin` gives, for either container. Erased flash or zeros may follow it. */
export function openBinary(bytes: Uint8Array, limits?: Limits): OpenedBinary {
  if (isSection(bytes)) {
    const section = readSection(bytes);
    if (limits && section.assets.length > limits.files) throw overLimit("files", limits, "The number of assets");
    return { container: "sections", ...section };
  }
  // A resource file system has no magic, so only a clean end tells it from any other file.
  const rsrcfs = readRsrcfs(bytes, limits);
  const size = rsrcfs.bytes.length;
  const stray = bytes.subarray(size).findIndex((byte) => byte !== 0 && byte !== 0xff);
  if (stray >= 0) {
    throw new FormatError(
      "This is not a section binary, and as a resource file system it goes on behind its end",
      size + stray,
    );
  }
  return { container: "rsrcfs", name: RSRCFS_SECTION, ...rsrcfs };
}
