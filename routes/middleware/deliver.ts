import type { MiddlewareHandler } from "hono";
import { sha256 } from "../../lib/build/sha256.ts";
import { MIB } from "../../lib/limits.ts";
import type { Service } from "../../lib/service.ts";
import { downloadedBytes } from "../download.ts";

/** Anything larger may wait in our memory for a slow client, and not in the socket's buffer. */
const PIECE_BYTES = MIB;

/** Adds the digest to each download, and keeps a large one within the limits until its client has taken it. */
export function deliver({ admission, config }: Service): MiddlewareHandler {
  return async (c, next) => {
    await next();
    const bytes = downloadedBytes(c.res);
    if (!bytes) return;
    const digest = await sha256(bytes);
    c.res.headers.set("Content-Digest", `sha-256=:${digest.toBase64()}:`);
    c.res.headers.set("ETag", `"${digest.toHex()}"`);
    const completed = (c.env as Partial<Deno.ServeHandlerInfo> | undefined)?.completed;
    if (!completed || bytes.length <= PIECE_BYTES) return;
    c.res.headers.set("Content-Length", String(bytes.length));
    const pieces = new Pieces(bytes, admission.holdAnswer(bytes.length), config.limits.requestMs);
    completed.then(pieces.cancel, pieces.cancel);
    c.res = new Response(new ReadableStream(pieces), c.res);
  };
}

/** Hands out copies, so that a client which stops reading holds one piece and not the whole. */
class Pieces implements UnderlyingDefaultSource<Uint8Array> {
  readonly #timer: ReturnType<typeof setTimeout>;

  constructor(private rest: Uint8Array | undefined, private readonly release: () => void, mostMs: number) {
    this.#timer = setTimeout(this.cancel, mostMs);
  }

  pull(controller: ReadableStreamDefaultController<Uint8Array>): void {
    if (!this.rest) return controller.error(new Error("The client did not take its answer within the time limit"));
    controller.enqueue(this.rest.slice(0, PIECE_BYTES));
    this.rest = this.rest.subarray(PIECE_BYTES);
    if (this.rest.length > 0) return;
    controller.close();
    this.cancel();
  }

  readonly cancel = (): void => {
    if (this.rest) this.release();
    this.rest = undefined;
    clearTimeout(this.#timer);
  };
}
