import assert from "node:assert/strict";
import { test } from "node:test";
import { equalBytes } from "../../lib/bytes/bytes.ts";
import { compileWasm, wasmModuleNames, wasmPath } from "../../tools/build_wasm.ts";

test("the WebAssembly modules are found", () => {
  assert.ok(wasmModuleNames().includes("heatshrink"));
});

for (const name of wasmModuleNames()) {
  test(`the committed ${name}.wasm is what its source compiles to`, async () => {
    const isCurrent = equalBytes(await compileWasm(name), await Deno.readFile(wasmPath(name)));
    assert.ok(isCurrent, `wasm/${name}/${name}.wasm is stale. Run: deno task wasm ${name}`);
  });
}
