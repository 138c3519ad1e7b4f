import { hasMagic } from "../bytes/bytes.ts";
import { RsrcError } from "../errors.ts";

export type ArchiveKind = "zip" | "tar" | "tar.gz";

const TAR_BLOCK_BYTES = 512;

/** Recognises an archive by its content. */
export function archiveKind(bytes: Uint8Array): ArchiveKind | undefined {
  if (isTar(bytes)) return "tar";
  if (hasMagic(bytes, "PK\x03\x04") || hasMagic(bytes, "PK\x05\x06") || hasMagic(bytes, "PK\x07\x08")) return "zip";
  return hasMagic(bytes, "\x1f\x8b") ? "tar.gz" : undefined;
}

export function notAnArchive(file: string): RsrcError {
  return new RsrcError("unsupported_media_type", { file, message: "This is not a zip, tar or tar.gz archive." });
}

/** Goes by the header's checksum, since the oldest tar format has no magic. */
export function isTar(bytes: Uint8Array): boolean {
  if (bytes.length < TAR_BLOCK_BYTES) return false;
  const header = bytes.subarray(0, TAR_BLOCK_BYTES);
  const sum = header.reduce((total, byte, index) => total + (index >= 148 && index < 156 ? 0x20 : byte), 0);
  return sum === parseInt(String.fromCharCode(...header.subarray(148, 156)), 8);
}
