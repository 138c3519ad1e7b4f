import { createHash } from "node:crypto";

/** Up to this size, hashing takes less of the event loop's time than handing it to another thread does. */
const INLINE_BYTES = 16 * 1024;

/** Web Crypto hashes on another thread, which keeps the server responsive. */
export async function sha256(bytes: Uint8Array): Promise<Uint8Array> {
  if (bytes.length <= INLINE_BYTES) return new Uint8Array(createHash("sha256").update(bytes).digest());
  return new Uint8Array(await crypto.subtle.digest("SHA-256", bytes as Uint8Array<ArrayBuffer>));
}
