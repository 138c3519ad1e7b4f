import { hasMagic } from "../bytes/bytes.ts";
import { FormatError } from "../errors.ts";
import { IMAGE_FORMATS } from "./sniff.ts";

/** What people send in place of a picture, matched against the first bytes read as Latin-1. */
const MIX_UPS: [start: RegExp, cause: string][] = [
  [/^$/, "The file is empty"],
  [/^version https:\/\/git-lfs/, 'The file is a Git LFS pointer: run "git lfs pull" to get the picture'],
  [/^(\xef\xbb\xbf)?\s*<(!doctype html|html|head|body)/i, "The file is a web page, as a failed download leaves"],
  [/^.{4}ftypavi[fs]/s, "The file is an AVIF picture"],
  [/^.{4}ftyp(hei[cx]|mif1|msf1)/s, "The file is a HEIC picture"],
  [/^(\xff\n|.{4}JXL )/s, "The file is a JPEG XL picture"],
  [/^%PDF/, "The file is a PDF document"],
  [/^8BPS/, "The file is a Photoshop document"],
  [/^gimp xcf/, "The file is a GIMP document"],
  [/^P[1-7]\s/, "The file is a Netpbm picture"],
];

const BINARY_MIX_UPS: [magic: string, cause: string][] = [
  ["PK\x03\x04", "The file is a zip archive"],
  ["\x1f\x8b", "The file is gzip data that holds no SVG"],
  ["\0\0\x01\0", "The file is a Windows icon"],
  ["\x09\xbc\xe3\xd7", "The file is already converted to .img"],
  ["\xe8\xe0\x56\xb9", "The file is already converted to .ham"],
  ["\xef\xbf\xbdPNG", "The file is a PNG that was damaged by being saved as text"],
];

/** The refusal for bytes that are none of the known formats. */
export function unknownContent(bytes: Uint8Array): FormatError {
  const start = String.fromCharCode(...bytes.subarray(0, 128));
  const known = MIX_UPS.find(([pattern]) => pattern.test(start)) ??
    BINARY_MIX_UPS.find(([magic]) => hasMagic(bytes, magic));
  const cause = known?.[1] ?? "The file's content is not a picture of a known format";
  const formats = IMAGE_FORMATS.map((format) => format === "webp" ? "WebP" : format.toUpperCase());
  return new FormatError(`${cause}. Pictures must be ${formats.slice(0, -1).join(", ")} or ${formats.at(-1)}.`);
}
