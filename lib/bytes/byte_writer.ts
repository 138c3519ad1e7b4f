import { viewOf } from "./bytes.ts";

/** Builds a little-endian binary format front to back. A number that does not fit its field is a bug, and throws. */
export class ByteWriter {
  #data: Uint8Array<ArrayBuffer>;
  #view: DataView;
  #length = 0;

  constructor(expectedBytes = 256) {
    this.#data = new Uint8Array(expectedBytes);
    this.#view = viewOf(this.#data);
  }

  get length(): number {
    return this.#length;
  }

  u8(value: number): this {
    const at = this.#reserve(1);
    this.#view.setUint8(at, checked(value, 0, 0xff));
    return this;
  }

  u16(value: number): this {
    const at = this.#reserve(2);
    this.#view.setUint16(at, checked(value, 0, 0xffff), true);
    return this;
  }

  i16(value: number): this {
    return this.u16(checked(value, -0x8000, 0x7fff) & 0xffff);
  }

  u32(value: number): this {
    const at = this.#reserve(4);
    this.#view.setUint32(at, checked(value, 0, 0xffffffff), true);
    return this;
  }

  bytes(bytes: Uint8Array): this {
    const at = this.#reserve(bytes.length);
    this.#data.set(bytes, at);
    return this;
  }

  zeros(count: number): this {
    this.#reserve(count);
    return this;
  }

  finish(): Uint8Array<ArrayBuffer> {
    return this.#data.subarray(0, this.#length);
  }

  #reserve(count: number): number {
    const start = this.#length;
    this.#length += count;
    if (this.#length > this.#data.length) {
      const grown = new Uint8Array(Math.max(this.#length, this.#data.length * 2));
      grown.set(this.#data);
      this.#data = grown;
      this.#view = viewOf(grown);
    }
    return start;
  }
}

function checked(value: number, least: number, most: number): number {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new RangeError(`Cannot write ${value} to a field that holds ${least} to ${most}`);
  }
  return value;
}
