import type { Fault } from "../../lib/errors.ts";

/** A failure to show to the user. `details` is the service's whole problem, where it sent one. */
export class Problem extends Error {
  readonly faults: Fault[];
  readonly details: Record<string, unknown>;

  constructor(faults: Fault[], details: Record<string, unknown> = {}) {
    super(faults[0].message);
    this.faults = faults;
    this.details = details;
  }
}

export function faultsOf(error: unknown): Fault[] {
  if (error instanceof Problem) return error.faults;
  return [{ message: error instanceof Error ? error.message : String(error) }];
}

export async function readProblem(status: number, body: Blob): Promise<Problem> {
  const details = await body.text().then(JSON.parse).catch(() => undefined);
  if (Array.isArray(details?.errors) && details.errors.length > 0) return new Problem(details.errors, details);
  return new Problem([{ message: `The service, or a proxy before it, answered with status ${status}.` }]);
}
