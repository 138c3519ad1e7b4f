/** A section as a file for a flashing tool, read back before it is returned. */
import { equalBytes } from "../bytes/bytes.ts";
import { readBackFailure, RsrcError } from "../errors.ts";
import type { FlashImage } from "../ota/flash_image.ts";
import { UF2_FAMILIES, uf2TargetFault } from "../ota/flash_target.ts";
import { readIntelHex, writeIntelHex } from "../ota/intel_hex.ts";
import { readUf2, writeUf2 } from "../ota/uf2.ts";
import type { NamedFile } from "../upload/file_set.ts";
import { withoutExtension } from "../upload/paths.ts";
import type { PlacedSection } from "./linker_fragment.ts";

export function uf2File(section: PlacedSection, family = UF2_FAMILIES.rp2040): NamedFile {
  const image = flashImage(section);
  const fault = uf2TargetFault(image.address, image.bytes.length, family);
  if (fault) throw new RsrcError("malformed_request", fault);
  return checked(section, "uf2", writeUf2(image, family), readUf2);
}

export function hexFile(section: PlacedSection): NamedFile {
  return checked(section, "hex", writeIntelHex(flashImage(section)), readIntelHex);
}

function flashImage({ name, address, bytes }: PlacedSection): FlashImage {
  if (address !== undefined) return { address, bytes };
  throw new RsrcError(
    "malformed_request",
    `This output needs the flash address of "${name}", as in address=0x10100000.`,
  );
}

function checked(
  section: PlacedSection,
  extension: string,
  file: Uint8Array,
  read: (file: Uint8Array) => FlashImage,
): NamedFile {
  const { address, bytes } = read(file);
  if (address !== section.address || !equalBytes(bytes.subarray(0, section.bytes.length), section.bytes)) {
    throw readBackFailure(`The ${extension} file`);
  }
  return { path: `${withoutExtension(section.filename)}.${extension}`, bytes: file };
}
