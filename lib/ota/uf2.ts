/** UF2, the format that a boot ROM takes by drag and drop (github.com/microsoft/uf2). */
import { ByteReader } from "../bytes/byte_reader.ts";
import { ByteWriter } from "../bytes/byte_writer.ts";
import { hasMagic } from "../bytes/bytes.ts";
import { FormatError } from "../errors.ts";
import { ERASED_BYTE, type FlashChunk, type FlashImage, joinChunks } from "./flash_image.ts";

const [MAGIC_0, MAGIC_1, MAGIC_END] = [0x0a324655, 0x9e5d5157, 0x0ab16f30];
const BLOCK_BYTES = 512;
const DATA_FIELD_BYTES = 476;
/** The RP2040's boot ROM ignores blocks of any other size. */
export const UF2_PAGE_BYTES = 256;
const [NOT_MAIN_FLASH, HAS_FAMILY] = [0x1, 0x2000];

export function isUf2(bytes: Uint8Array): boolean {
  return hasMagic(bytes, "UF2\nWQ]\x9e");
}

/** Whole pages without a gap, so that every sector but the last is full. The last page is filled as erased flash. */
export function writeUf2({ address, bytes }: FlashImage, family: number): Uint8Array {
  const count = Math.ceil(bytes.length / UF2_PAGE_BYTES);
  const writer = new ByteWriter(count * BLOCK_BYTES);
  const erased = new Uint8Array(UF2_PAGE_BYTES).fill(ERASED_BYTE);
  for (let block = 0; block < count; block++) {
    const start = block * UF2_PAGE_BYTES;
    const page = bytes.subarray(start, start + UF2_PAGE_BYTES);
    writer.u32(MAGIC_0).u32(MAGIC_1).u32(HAS_FAMILY).u32(address + start).u32(UF2_PAGE_BYTES).u32(block).u32(count)
      .u32(family).bytes(page).bytes(erased.subarray(page.length)).zeros(DATA_FIELD_BYTES - UF2_PAGE_BYTES).u32(
        MAGIC_END,
      );
  }
  return writer.finish();
}

export function readUf2(file: Uint8Array): FlashImage {
  const reader = new ByteReader(file, "The UF2 file");
  const chunks: FlashChunk[] = [];
  let count = 0;
  while (reader.remaining > 0) {
    const offset = reader.offset;
    const [magic0, magic1, flags, address, size, _number, total] = Array.from({ length: 8 }, () => reader.u32());
    const data = reader.bytes(DATA_FIELD_BYTES);
    if (magic0 !== MAGIC_0 || magic1 !== MAGIC_1 || reader.u32() !== MAGIC_END || size > DATA_FIELD_BYTES) {
      throw new FormatError("The UF2 file has a damaged block", offset);
    }
    if (!(flags & NOT_MAIN_FLASH)) chunks.push({ address, bytes: data.subarray(0, size), offset });
    count = total;
  }
  if (count * BLOCK_BYTES > file.length) {
    throw new FormatError(`The UF2 file is cut short: it should have ${count} blocks`, file.length);
  }
  return joinChunks(chunks, "The UF2 file");
}
