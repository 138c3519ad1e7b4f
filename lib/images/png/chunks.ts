import { crc32 } from "node:zlib";
import { ByteReader } from "../../bytes/byte_reader.ts";
import { concatBytes, hasMagic, utf8, viewOf } from "../../bytes/bytes.ts";
import { FormatError } from "../../errors.ts";

const SIGNATURE = "\x89PNG\r\n\x1a\n";

export interface Chunk {
  type: string;
  data: Uint8Array;
}

/** The chunks before IEND, with their checksums verified. Whatever follows IEND is ignored. */
export function* readChunks(bytes: Uint8Array): Generator<Chunk> {
  const reader = new ByteReader(bytes, "The PNG file", false);
  if (!hasMagic(reader.bytes(SIGNATURE.length), SIGNATURE)) {
    throw new FormatError("The PNG file's signature is damaged, as when Git or FTP converts line endings", 4);
  }
  while (true) {
    const start = reader.offset;
    const body = reader.bytes(reader.u32() + 4);
    const type = String.fromCharCode(body[0], body[1], body[2], body[3]);
    if (crc32(body) !== reader.u32()) {
      const name = /^[a-z]{4}$/i.test(type) ? `its ${type} chunk` : "a chunk";
      throw new FormatError(`The PNG file is damaged: the CRC of ${name} is wrong`, start);
    }
    if (type === "IEND") return;
    yield { type, data: body.subarray(4) };
  }
}

/** A whole file: the signature, `chunks` and IEND. */
export function writeChunks(chunks: Chunk[]): Uint8Array<ArrayBuffer> {
  const framed = [...chunks, { type: "IEND", data: new Uint8Array() }].map(({ type, data }) => {
    const chunk = concatBytes([new Uint8Array(4), utf8(type), data, new Uint8Array(4)]);
    viewOf(chunk).setUint32(0, data.length);
    viewOf(chunk).setUint32(chunk.length - 4, crc32(chunk.subarray(4, -4)));
    return chunk;
  });
  return concatBytes([Uint8Array.from(SIGNATURE, (character) => character.charCodeAt(0)), ...framed]);
}
