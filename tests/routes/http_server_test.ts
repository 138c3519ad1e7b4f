import assert from "node:assert/strict";
import { after, test } from "node:test";
import { HttpServer } from "../../routes/http_server.ts";
import { testService } from "../support/service.ts";

const { service } = testService({ PORT: "0", RSRCD_MAX_UPLOAD_MB: "1" });
const server = new HttpServer(service);
const { port } = await server.listen();
after(() => server.close());

/** Sends `text` as it is, and returns all that comes back until the server closes. */
async function exchange(text) {
  const connection = await Deno.connect({ hostname: "127.0.0.1", port });
  await connection.writable.getWriter().write(new TextEncoder().encode(text));
  return await new Response(connection.readable).text();
}

const statuses = (text) => [...text.matchAll(/HTTP\/1\.1 (\d{3}) /g)].map(([, status]) => Number(status));
const request = (line, headers = "", body = "") => `${line} HTTP/1.1\r\nHost: test\r\n${headers}\r\n${body}`;
const CLOSE = "Connection: close\r\n";
const COPY = "POST /v1/convert?rule=copy";

test("a connection goes on after a refusal whose body was never read", async () => {
  const refused = request(COPY, "Content-Length: 1100000\r\n", "x".repeat(1_100_000));
  const accepted = request(COPY, `Transfer-Encoding: chunked\r\n${CLOSE}`, "2\r\nhi\r\n0\r\n\r\n");
  const answer = await exchange(refused + accepted);
  assert.deepEqual(statuses(answer), [413, 200]);
  assert.match(answer, /\r\n\r\nhi$/);
});

test("a client that asks first is invited to send only a body that is wanted", async () => {
  const ask = (body) =>
    exchange(request(COPY, `Expect: 100-continue\r\nContent-Length: ${body.length}\r\n${CLOSE}`, body));
  assert.deepEqual(statuses(await ask("hi")), [100, 200]);
  assert.deepEqual(statuses(await ask("x".repeat(1_100_000))), [413]);
});

test("accents in a query may be raw, as curl sends them, and the body's bytes stay as they are", async () => {
  for (const word of ["b%C3%A4r", "bär"]) {
    assert.match(await exchange(request(`POST /v1/convert?rule=${word}`, CLOSE)), /bad_rules.*bär/s);
  }
  assert.match(await exchange(request(`${COPY}+;ä`, `Content-Length: 3\r\n${CLOSE}`, "ü\n")), /\r\n\r\nü\n$/);
});

test("a body that arrives together with its headers stays in order", async () => {
  for (const count of [10_000, 15_000, 30_000, 140_000]) {
    const body = Array.from({ length: count }, (_, index) => index).join();
    const answer = await exchange(request(COPY, `Content-Length: ${body.length}\r\n${CLOSE}`, body));
    assert.ok(answer.endsWith(`\r\n\r\n${body}`), answer.slice(0, 400));
  }
});

test("raw accents later on a connection are refused with the way out", async () => {
  const answer = await exchange(request("GET /healthz") + request("POST /v1/convert?rule=bär", CLOSE));
  assert.match(answer, /malformed_request.*--url-query/s);
});

test("headers over their limit are refused by name", async () => {
  const ask = (bytes) => exchange(request("GET /healthz", `X-Long: ${"x".repeat(bytes)}\r\n${CLOSE}`));
  assert.deepEqual(statuses(await ask(16_000)), [200]);
  assert.match(await ask(16_400), /^HTTP\/1\.1 400 .*exceed 16 KiB/s);
});

test("a client that leaves without a word is dropped", async () => {
  const connection = await Deno.connect({ hostname: "127.0.0.1", port });
  await connection.closeWrite();
  assert.equal(await new Response(connection.readable).text(), "");
});

test("HEAD, HTTP/1.0 and a whole URL as the target are served", async () => {
  assert.match(await exchange(request("HEAD /healthz", CLOSE)), /^HTTP\/1\.1 200 .*\r\n\r\n$/s);
  assert.match(await exchange("GET /healthz HTTP/1.0\r\n\r\n"), /"status":"ok"/);
  assert.match(await exchange(request("GET http://test/healthz", CLOSE)), /"status":"ok"/);
});

test("requests that make no sense are a 400, and the next one is served", async () => {
  const brokenChunk = request(COPY, "Transfer-Encoding: chunked\r\n", "zz\r\n");
  for (const text of [request("TRACE /", CLOSE), request("OPTIONS *", CLOSE), "junk\r\n\r\n", brokenChunk]) {
    assert.deepEqual(statuses(await exchange(text)), [400], text);
  }
  assert.deepEqual(statuses(await exchange(request("GET /healthz", CLOSE))), [200]);
});
