import assert from "node:assert/strict";
import { test } from "node:test";
import * as fc from "fast-check";
import { safePaths } from "../../lib/inspect/safe_paths.ts";
import { fileSystemNameFaults } from "../../lib/plan/check_names.ts";
import { writeZip } from "../../lib/output/zip.ts";

test("ordinary names stay, and the others are made harmless", () => {
  const paths = {
    "icons/bär 1.png": "icons/bär 1.png",
    ".hidden": ".hidden",
    "../../up": "._/._/up",
    "/etc/x": "etc/x",
    "C:\\x": "C__x",
    "ICONS/BÄR 1.png": "ICONS/BÄR 1~2.png",
    "icons": "icons~2",
    "nul.txt": "_nul.txt",
    "/": "_",
  };
  assert.deepEqual(safePaths(Object.keys(paths)), Object.values(paths));
});

test("any names give paths that can all be written into one folder or archive", () => {
  const piece = fc.constantFrom("a", "A", "/", "..", ".", "\\", "~2", " ", "\n", "__proto__", "ä".repeat(100));
  const names = fc.array(fc.array(piece, { maxLength: 5 }).map((pieces) => pieces.join("")), { maxLength: 12 });
  const property = fc.property(names, (list) => {
    const paths = safePaths(list);
    assert.deepEqual(fileSystemNameFaults(paths.map((name) => ({ name, source: name }))), []);
    assert.ok(paths.every((path) => path.split("/").every((part) => /^[^\\\n]*[^. \\\n]$/.test(part))));
    writeZip(paths.map((path) => ({ path, bytes: new Uint8Array() })));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
