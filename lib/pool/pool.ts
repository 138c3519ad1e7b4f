import { RsrcError } from "../errors.ts";
import { childArguments } from "./child_command.ts";
import type { TaskRequest } from "./messages.ts";
import type { RunTask } from "./tasks.ts";
import { Worker } from "./worker.ts";

export interface PoolOptions {
  workers: number;
  /** What each child runs, if not our own tasks. */
  denoArguments?: string[];
}

interface Job extends PromiseWithResolvers<unknown> {
  request: TaskRequest;
  weight: number;
}

/** One request's tasks. */
interface Session {
  waiting: Job[];
  /** Whether `waiting` has its heaviest job last. */
  sorted: boolean;
  running: Map<Job, Worker>;
}

/** Child processes shared by all requests. Requests take turns task by task, so a huge build cannot starve a small one. */
export class Pool {
  readonly #idle: Worker[] = [];
  readonly #workers = new Set<Worker>();
  /** The sessions with waiting jobs, in the order of their next turn. */
  readonly #turns = new Set<Session>();
  readonly #closing = new AbortController();
  #running = 0;

  constructor(private readonly options: PoolOptions) {}

  /** Starts the children now instead of at first need. */
  start(): void {
    while (this.#workers.size < this.options.workers) this.#idle.push(this.#spawn());
  }

  /** Runs `work` with its own share of the pool. `signal` ends its tasks, running ones too, with the signal's reason. */
  async session<T>(signal: AbortSignal, work: (run: RunTask) => Promise<T>): Promise<T> {
    const session: Session = { waiting: [], sorted: true, running: new Map() };
    const finished = new AbortController();
    const ended = AbortSignal.any([signal, this.#closing.signal, finished.signal]);
    ended.addEventListener("abort", () => this.#cancel(session, ended.reason), { once: true });
    const run = (name: string, input: unknown, weight = 0): Promise<unknown> =>
      ended.aborted ? Promise.reject(ended.reason) : this.#enqueue(session, { name, input }, weight);
    try {
      return await work(run as RunTask);
    } finally {
      finished.abort(new RsrcError("cancelled", "The request has ended."));
    }
  }

  /** Fails whatever still runs, and waits until every child has ended. */
  async close(): Promise<void> {
    this.#closing.abort(new RsrcError("shutting_down", "The service is shutting down."));
    await Promise.all([...this.#workers].map((worker) => worker.stop()));
  }

  #enqueue(session: Session, request: TaskRequest, weight: number): Promise<unknown> {
    const job = { request, weight, ...Promise.withResolvers<unknown>() };
    session.waiting.push(job);
    session.sorted = false;
    this.#turns.add(session);
    // Later, so that jobs which are queued together start heaviest first.
    queueMicrotask(() => this.#dispatch());
    return job.promise;
  }

  #dispatch(): void {
    for (const session of this.#turns) {
      if (this.#running >= this.options.workers) return;
      if (!session.sorted) session.waiting.sort((a, b) => a.weight - b.weight);
      session.sorted = true;
      const job = session.waiting.pop()!;
      this.#turns.delete(session);
      if (session.waiting.length > 0) this.#turns.add(session);
      this.#execute(session, job).then(job.resolve, job.reject);
    }
  }

  async #execute(session: Session, job: Job): Promise<unknown> {
    this.#running++;
    try {
      const worker = this.#takeWorker();
      session.running.set(job, worker);
      return await worker.run(job.request).finally(() => this.#idle.push(worker));
    } finally {
      session.running.delete(job);
      this.#running--;
      queueMicrotask(() => this.#dispatch());
    }
  }

  #takeWorker(): Worker {
    for (let worker = this.#idle.pop(); worker; worker = this.#idle.pop()) {
      if (worker.alive) return worker;
    }
    return this.#spawn();
  }

  #spawn(): Worker {
    const worker = new Worker(this.options.denoArguments ?? childArguments());
    this.#workers.add(worker);
    worker.exited.then(() => worker.stop()).then(() => this.#workers.delete(worker));
    return worker;
  }

  #cancel(session: Session, reason: unknown): void {
    this.#turns.delete(session);
    for (const job of session.waiting.splice(0)) job.reject(reason);
    for (const [job, worker] of session.running) {
      job.reject(reason);
      worker.stop();
    }
  }
}
