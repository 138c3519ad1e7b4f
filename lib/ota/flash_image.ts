import { FormatError } from "../errors.ts";

/** Bytes, and where in flash they go. */
export interface FlashImage {
  address: number;
  bytes: Uint8Array;
}

export const ERASED_BYTE = 0xff;
export const ADDRESS_RANGE = 2 ** 32;

/** A piece of a UF2 or HEX file, with its `offset` in that file. */
export type FlashChunk = FlashImage & { offset: number };

/** Joins chunks that lie end to end, in whatever order they come. A gap or an overlap means a damaged or foreign file. */
export function joinChunks(chunks: readonly FlashChunk[], subject: string): FlashImage {
  const sorted = chunks.filter(({ bytes }) => bytes.length > 0).sort((a, b) => a.address - b.address);
  if (sorted.length === 0) throw new FormatError(`${subject} holds no data`, 0);
  const start = sorted[0].address;
  const joined = new Uint8Array(sorted.reduce((sum, { bytes }) => sum + bytes.length, 0));
  let length = 0;
  for (const { address, bytes, offset } of sorted) {
    if (address !== start + length) {
      throw new FormatError(
        `${subject} goes on at ${hexAddress(address)}, not at ${hexAddress(start + length)}`,
        offset,
      );
    }
    joined.set(bytes, length);
    length += bytes.length;
  }
  return { address: start, bytes: joined };
}

export function hexAddress(address: number): string {
  return `0x${address.toString(16).padStart(8, "0")}`;
}
