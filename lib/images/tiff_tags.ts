import { ByteReader } from "../bytes/byte_reader.ts";
import { hasMagic } from "../bytes/bytes.ts";
import { FormatError } from "../errors.ts";

const SHORT = 3;

/** A tag of 16-bit values in the first directory of TIFF or EXIF data, unless it is absent or unreadable. */
export function readTiffTag(data: Uint8Array, tag: number): { offset: number; values: number[] } | undefined {
  const reader = new ByteReader(data, "The TIFF directory", hasMagic(data, "II"));
  try {
    reader.offset = 4;
    reader.offset = reader.u32();
    for (let entries = reader.u16(); entries > 0; entries--) {
      const [entryTag, type, count] = [reader.u16(), reader.u16(), reader.u32()];
      if (entryTag === tag && type === SHORT && count <= 0xffff) {
        if (count > 2) reader.offset = reader.u32();
        return { offset: reader.offset, values: Array.from({ length: count }, () => reader.u16()) };
      }
      reader.offset += 4;
    }
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
  }
  return undefined;
}
