import { FormatError } from "../errors.ts";
import { viewOf } from "./bytes.ts";

/** Reads a binary format front to back. Reading past the end is a `FormatError` with the offset. */
export class ByteReader {
  offset = 0;
  readonly #view: DataView;

  /** `subject` starts the error's sentence: "The .img file". */
  constructor(readonly data: Uint8Array, readonly subject: string, readonly littleEndian = true) {
    this.#view = viewOf(data);
  }

  get remaining(): number {
    return this.data.length - this.offset;
  }

  u8(): number {
    return this.data[this.#advance(1)];
  }

  u16(): number {
    return this.#view.getUint16(this.#advance(2), this.littleEndian);
  }

  i16(): number {
    return this.#view.getInt16(this.#advance(2), this.littleEndian);
  }

  u32(): number {
    return this.#view.getUint32(this.#advance(4), this.littleEndian);
  }

  i32(): number {
    return this.#view.getInt32(this.#advance(4), this.littleEndian);
  }

  /** A view of the next `count` bytes, not a copy. */
  bytes(count: number): Uint8Array {
    return this.data.subarray(this.#advance(count), this.offset);
  }

  /** The bytes before the next NUL, which is consumed too. */
  untilNul(): Uint8Array {
    const end = this.data.indexOf(0, this.offset);
    if (end < 0) throw new FormatError(`${this.subject} ends inside a string`, this.offset);
    return this.bytes(end + 1 - this.offset).subarray(0, -1);
  }

  #advance(count: number): number {
    const start = this.offset;
    if (!(start >= 0 && count >= 0 && count <= this.remaining)) {
      const left = Math.max(0, this.remaining);
      throw new FormatError(`${this.subject} is cut short: ${count} bytes are needed and ${left} are left`, start);
    }
    this.offset += count;
    return start;
  }
}
