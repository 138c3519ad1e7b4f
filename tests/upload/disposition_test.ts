import assert from "node:assert/strict";
import { test } from "node:test";
import { parseDisposition } from "../../lib/upload/disposition.ts";

test("a part's filename arrives as each kind of client meant it", () => {
  const sent = {
    'filename="images\\a.png"': "images\\a.png",
    'filename="a%22b%0A; c 100%25.txt"': 'a"b\n; c 100%25.txt',
    'filename="a\\"b.txt"': 'a"b.txt',
    "filename=a.txt; filename*=utf-8''b%C3%A4r.txt": "bär.txt",
    "FILENAME=plain.txt": "plain.txt",
  };
  for (const [parameters, filename] of Object.entries(sent)) {
    assert.deepEqual(parseDisposition(`form-data; name="file"; ${parameters}`), { name: "file", filename });
  }
});
