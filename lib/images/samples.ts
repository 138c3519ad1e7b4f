/** Sample `index` of a row that starts at byte `start` and packs 1, 2, 4 or 8 bits a sample, high bits first. */
export function packedSample(data: Uint8Array, start: number, index: number, bits: number): number {
  const bit = index * bits;
  return (data[start + (bit >>> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}

/** For files whose fourth byte may be alpha or padding: if it is 0 throughout, it is padding. */
export function makeOpaqueIfBlank(rgba: Uint8Array): void {
  for (let at = 3; at < rgba.length; at += 4) {
    if (rgba[at] !== 0) return;
  }
  for (let at = 3; at < rgba.length; at += 4) rgba[at] = 255;
}

/** R, G, B, A bytes as one signed 0xAABBGGRR a pixel: a view where alignment allows. Deno's hosts are little-endian. */
export function pixelsOf(rgba: Uint8Array): Int32Array {
  const aligned = rgba.byteOffset % 4 === 0 ? rgba : new Uint8Array(rgba);
  return new Int32Array(aligned.buffer, aligned.byteOffset, aligned.length / 4);
}
