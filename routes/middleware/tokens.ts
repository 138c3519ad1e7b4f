import { createHash, timingSafeEqual } from "node:crypto";
import type { MiddlewareHandler } from "hono";
import { RsrcError } from "../../lib/errors.ts";

/** The page and the probes, and the constants that the page and editors fetch before anyone has typed a token. */
const PUBLIC_PATH = /^\/(|docs|healthz|readyz|openapi\.yaml|favicon\.ico|v1\/boards|(web|v1\/schemas)\/.*)$/;

/** Whatever is not listed needs a token, so that a new route is never open by mistake. */
export function isPublic(method: string, path: string): boolean {
  return (method === "GET" || method === "HEAD") && PUBLIC_PATH.test(path);
}

export function requireToken(tokens: readonly string[]): MiddlewareHandler {
  const known = tokens.map(digestOf);
  return (c, next) => {
    if (isPublic(c.req.method, c.req.path)) return next();
    const token = c.req.header("authorization")?.match(/^Bearer +(\S+)$/i)?.[1];
    if (token === undefined) throw new RsrcError("unauthorized", 'Send a token, as "Authorization: Bearer TOKEN".');
    const given = digestOf(token);
    // Digests hide the tokens' lengths, and comparing with all of them hides which one matched.
    if (known.filter((digest) => timingSafeEqual(digest, given)).length > 0) return next();
    throw new RsrcError("unauthorized", "The token is not one that this service accepts.");
  };
}

function digestOf(token: string): Uint8Array {
  return createHash("sha256").update(token).digest();
}
