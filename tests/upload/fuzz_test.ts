import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import * as fc from "fast-check";
import { DEFAULT_LIMITS } from "../../lib/limits.ts";
import { parseDisposition } from "../../lib/upload/disposition.ts";
import { readParts } from "../../lib/upload/request_body.ts";
import { unpackUpload } from "../../lib/upload/unpack_upload.ts";
import { damaged, FUZZ, resultOrRefusal } from "../support/fuzz.ts";
import { noise, tarOf, toBytes, toText, zipOf } from "../support/uploads.ts";

const limits = { ...DEFAULT_LIMITS, unpackedBytes: 1 << 20, files: 10 };
const FILES = { "a.txt": "text ".repeat(30), [`${"long/".repeat(25)}ü.dat`]: noise(40), "empty": "" };
const UNSAFE_PATH = /^$|^\/|^[a-z]:\/|(^|\/)\.\.?(\/|$)|\\|\0/i;

async function unpacked(upload) {
  const codes = ["bad_upload", "limit_exceeded", "unsupported_media_type"];
  const { files = new Map() } = await resultOrRefusal(() => unpackUpload({ ...upload, limits }), codes) ?? {};
  for (const path of files.keys()) assert.doesNotMatch(path, UNSAFE_PATH);
  return [...files.values()];
}

const unpackedArchive = (bytes) => unpacked({ archives: [{ path: "upload", bytes }], loose: [] });

test("a damaged zip or tar.gz is refused, or gives only the contents that were packed", async () => {
  const packed = Object.values(FILES).map((content) => toBytes(content).join());
  const check = async (bytes) => {
    for (const content of await unpackedArchive(bytes)) assert.ok(packed.includes(content.join()));
  };
  for (const archive of [zipOf(FILES), gzipSync(await tarOf(FILES))]) {
    await fc.assert(fc.asyncProperty(damaged([archive]), check), FUZZ);
  }
});

test("a tar with any header under a right checksum gives safe paths or a typed error", async () => {
  const tar = await tarOf(FILES);
  const headers = Array.from({ length: tar.length / 512 }, (_, block) => block * 512)
    .filter((at) => toText(tar.subarray(at + 257, at + 262)) === "ustar");
  // The name, the size, the type, the prefix, and the content after the header.
  const field = fc.oneof(fc.constantFrom(0, 124, 130, 156, 345, 512, 516), fc.nat(600));
  const text = fc.constantFrom(
    "../",
    "/",
    "\\",
    "\0",
    "7",
    "77777777777",
    "-1",
    "x",
    "g",
    "L",
    "K",
    "5",
    "S",
    "9 size=",
  );
  const bytes = fc.oneof(text.map(toBytes), fc.uint8Array({ maxLength: 12 }));
  const check = async (edits) => {
    const copy = tar.slice();
    for (const [header, offset, content] of edits) copy.set(content, header + offset);
    for (const at of headers) {
      const sum = copy.fill(0x20, at + 148, at + 156).subarray(at, at + 512).reduce((a, b) => a + b);
      copy.set(toBytes(`${sum.toString(8).padStart(6, "0")}\0`), at + 148);
    }
    await unpackedArchive(copy);
  };
  const edit = fc.tuple(fc.constantFrom(...headers), field, bytes);
  await fc.assert(fc.asyncProperty(fc.array(edit, { maxLength: 3 }), check), FUZZ);
});

test("any file names give safe paths or a typed error", async () => {
  const name = fc.string({ unit: fc.constantFrom("a", ".", "..", "/", "\\", "C:", "\0", " ", "\u0308"), maxLength: 6 });
  const check = async (names) => {
    await unpacked({ archives: [], loose: names.map((path) => ({ path, bytes: new Uint8Array() })) });
  };
  await fc.assert(fc.asyncProperty(fc.array(name, { maxLength: 2 }), check), FUZZ);
});

const part = (parameters, content) => `--b\r\nContent-Disposition: form-data; ${parameters}\r\n\r\n${content}\r\n`;
const CONTENTS = ["one\r\n--\r\n-b", "", "three\r"];
const FORM = toBytes(
  part('name="file"; filename="a%22.txt"', CONTENTS[0]) + part("name=file; filename*=utf-8''%C3%A4", CONTENTS[1]) +
    `${part('name="file"', CONTENTS[2])}--b--\r\n`,
);

function partsOf(bytes, chunkBytes) {
  const count = Math.ceil(bytes.length / chunkBytes);
  const chunks = Array.from({ length: count }, (_, i) => bytes.slice(i * chunkBytes, (i + 1) * chunkBytes));
  const headers = { "Content-Type": "multipart/form-data; boundary=b" };
  const request = new Request("http://localhost/", { method: "POST", headers, body: ReadableStream.from(chunks) });
  return readParts(request, ["file"], limits).then((parts) => parts.asSent("file"));
}

test("a form reads the same wherever its chunks end, and never once it is cut short", async () => {
  for (let size = 1; size < FORM.length - "--\r\n".length; size++) {
    assert.deepEqual((await partsOf(FORM, size)).map(({ bytes }) => toText(bytes)), CONTENTS, `chunks of ${size}`);
    await assert.rejects(partsOf(FORM.subarray(0, size), 64), { code: "malformed_request" });
  }
});

test("a damaged form gives parts or a typed error", async () => {
  const check = async (bytes, chunkBytes) => {
    const parts = await resultOrRefusal(() => partsOf(bytes, chunkBytes), ["malformed_request"]) ?? [];
    assert.ok(parts.reduce((sum, { bytes }) => sum + bytes.length, 0) <= bytes.length);
  };
  await fc.assert(fc.asyncProperty(damaged([FORM]), fc.integer({ min: 7, max: 300 }), check), FUZZ);
});

test("any Content-Disposition gives text or a typed error", async () => {
  const unit = fc.constantFrom("; filename=", "; filename*=utf-8''", '"', "\\", "%", "%22", "%C3", ";", " ", "a");
  const check = async (header) => {
    const { filename = "" } = await resultOrRefusal(() => parseDisposition(header), ["malformed_request"]) ?? {};
    assert.ok(filename.length <= header.length);
  };
  await fc.assert(fc.asyncProperty(fc.string({ unit }), check), FUZZ);
});
