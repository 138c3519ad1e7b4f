import type { ContainerKind } from "../plan/plan.ts";

export const OUTPUT_KINDS = ["cpp", "bin", "files", "bundle", "report"] as const;

export type OutputKind = (typeof OUTPUT_KINDS)[number];

export function defaultOutput(container: ContainerKind): OutputKind {
  return container === "rsrcfs" ? "cpp" : "files";
}

/** An output that only one of lib kilipili's two containers can give overrides the rules' choice. */
export function containerFor(output: OutputKind, planned: ContainerKind): ContainerKind {
  if (output === "bundle" || output === "report") return planned;
  return output === "files" ? "files" : "rsrcfs";
}
