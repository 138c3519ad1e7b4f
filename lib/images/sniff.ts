import { hasMagic } from "../bytes/bytes.ts";
import { looksLikeSvg } from "./svg/svg_text.ts";

export const IMAGE_FORMATS = ["png", "gif", "jpeg", "bmp", "tga", "webp", "tiff", "svg"] as const;

export type ImageFormat = (typeof IMAGE_FORMATS)[number];

const TIFF_MAGICS = ["II*\0", "MM\0*", "II+\0", "MM\0+"];
const BMP_HEADER_BYTES = [12, 16, 40, 52, 56, 64, 108, 124];
const TGA_COLOR_BITS = [15, 16, 24, 32];

/** Recognises a picture by its first bytes. It may still turn out to be damaged. */
export function sniffImageFormat(bytes: Uint8Array): ImageFormat | undefined {
  if (hasMagic(bytes, "\x89PNG")) return "png";
  if (hasMagic(bytes, "GIF87a") || hasMagic(bytes, "GIF89a")) return "gif";
  if (hasMagic(bytes, "\xff\xd8\xff")) return "jpeg";
  if (hasMagic(bytes, "RIFF") && hasMagic(bytes, "WEBP", 8)) return "webp";
  if (TIFF_MAGICS.some((magic) => hasMagic(bytes, magic))) return "tiff";
  if (hasMagic(bytes, "BM") && BMP_HEADER_BYTES.includes(bytes[14]) && hasMagic(bytes, "\0\0\0", 15)) return "bmp";
  if (looksLikeSvg(bytes)) return "svg";
  return looksLikeTga(bytes) ? "tga" : undefined;
}

/** TGA has no magic number, so every field of the header must make sense. */
function looksLikeTga(bytes: Uint8Array): boolean {
  const [, hasMap, type, , , , , mapBits, , , , , widthLow, widthHigh, heightLow, heightHigh, bits, flags] = bytes;
  if (bytes.length < 18 || hasMap > 1 || flags >> 6 !== 0) return false;
  if (widthLow + widthHigh === 0 || heightLow + heightHigh === 0) return false;
  if (hasMap && !TGA_COLOR_BITS.includes(mapBits)) return false;
  if (type === 2 || type === 10) return TGA_COLOR_BITS.includes(bits);
  const isMapped = (type === 1 || type === 9) && hasMap === 1;
  return (isMapped || type === 3 || type === 11) && (bits === 8 || bits === 16);
}
