import { fileURLToPath } from "node:url";

/** The arguments that make Deno run a child. It gets no network and cannot write; sharp needs the rest. */
export function childArguments(): string[] {
  const permissions = ["--no-prompt", "--allow-read", "--allow-env", "--allow-ffi", "--allow-sys"];
  const config = fileURLToPath(new URL("../../deno.json", import.meta.url));
  return ["run", "--quiet", ...permissions, "--config", config, fileURLToPath(new URL("./child.ts", import.meta.url))];
}
