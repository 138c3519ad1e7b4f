export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export async function millisecondsOf(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** The peak resident memory of a process and all below it, added up. Zero where there is no /proc. */
export function peakMebibytes(pid: number): number {
  try {
    const own = Number(Deno.readTextFileSync(`/proc/${pid}/status`).match(/VmHWM:\s*(\d+)/)?.[1] ?? 0) / 1024;
    const children = [...Deno.readDirSync(`/proc/${pid}/task`)]
      .flatMap(({ name }) => Deno.readTextFileSync(`/proc/${pid}/task/${name}/children`).match(/\d+/g) ?? []);
    return children.reduce((sum, child) => sum + peakMebibytes(Number(child)), own);
  } catch {
    return 0;
  }
}

/** Prints Markdown, ready for docs/performance.md. */
export function printTable(title: string, heading: readonly string[], rows: readonly (readonly string[])[]): void {
  const lines = [heading, heading.map(() => "-"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}
