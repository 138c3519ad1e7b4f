/** Compiles each `wasm/NAME/mod.ts` (AssemblyScript) to the committed `wasm/NAME/NAME.wasm`. */
import { fileURLToPath } from "node:url";
import asc from "assemblyscript/asc";

const WASM_FOLDER = fileURLToPath(new URL("../wasm/", import.meta.url));

const COMPILER_FLAGS = [
  ...["--optimizeLevel", "3", "--shrinkLevel", "0", "--runtime", "stub"],
  ...["--enable", "simd", "--noAssert", "--use", "abort="],
];

export function wasmModuleNames(): string[] {
  return [...Deno.readDirSync(WASM_FOLDER)].filter((entry) => entry.isDirectory).map((entry) => entry.name).sort();
}

export function wasmPath(name: string): string {
  return `${WASM_FOLDER}${name}/${name}.wasm`;
}

export async function compileWasm(name: string): Promise<Uint8Array> {
  let binary: Uint8Array = new Uint8Array();
  const args = [`${name}/mod.ts`, "--baseDir", WASM_FOLDER, "--outFile", `${name}.wasm`, ...COMPILER_FLAGS];
  const { error, stderr } = await asc.main(args, {
    writeFile(_path: string, contents: Uint8Array | string): void {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error) throw new Error(`Cannot compile wasm/${name}: ${error.message}\n${stderr.toString()}`);
  return binary;
}

if (import.meta.main) {
  for (const name of Deno.args.length > 0 ? Deno.args : wasmModuleNames()) {
    await Deno.writeFile(wasmPath(name), await compileWasm(name));
  }
}
