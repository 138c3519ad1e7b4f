import { RsrcError } from "../errors.ts";
import { encodeMessage, readMessage, type TaskReply, type TaskRequest } from "./messages.ts";

/**
 * One child process, which runs one task at a time. It is a process and not a Web Worker because only a process can
 * be stopped in a busy loop or inside native code.
 */
export class Worker {
  readonly exited: Promise<Deno.CommandStatus>;
  readonly #child: Deno.ChildProcess;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #output: ReadableStreamDefaultReader<Uint8Array>;
  #unread: Uint8Array = new Uint8Array();
  #alive = true;

  constructor(denoArguments: string[]) {
    this.#child = new Deno.Command(Deno.execPath(), { args: denoArguments, stdin: "piped", stdout: "piped" }).spawn();
    this.#input = this.#child.stdin.getWriter();
    this.#output = this.#child.stdout.getReader();
    this.exited = this.#child.status.finally(() => this.#alive = false);
  }

  get alive(): boolean {
    return this.#alive;
  }

  async run(request: TaskRequest): Promise<unknown> {
    const reply = await this.#exchange(encodeMessage(request));
    if (!reply) {
      const { signal, code } = await this.stop();
      const cause = signal ?? `exit code ${code}`;
      throw new RsrcError(
        "worker_failed",
        `The process doing the work ended (${cause}). It may have run out of memory.`,
      );
    }
    if ("refusal" in reply) throw new RsrcError(reply.refusal.code, reply.refusal.faults, reply.refusal.extra);
    if ("bug" in reply) throw new Error(`Task "${request.name}" failed: ${reply.bug}`);
    return reply.output;
  }

  /** Ends the process at once, whatever it is doing. */
  async stop(): Promise<Deno.CommandStatus> {
    try {
      if (this.#alive) this.#child.kill("SIGKILL");
    } catch {
      // It has just ended by itself.
    }
    this.#alive = false;
    await Promise.allSettled([this.#input.abort(), this.#output.cancel()]);
    return this.exited;
  }

  async #exchange(chunks: Uint8Array[]): Promise<TaskReply | undefined> {
    try {
      for (const chunk of chunks) await this.#input.write(chunk);
      return await readMessage<TaskReply>((bytes) => this.#fill(bytes));
    } catch {
      // A broken pipe says less than the exit status does.
      return undefined;
    }
  }

  async #fill(bytes: Uint8Array): Promise<boolean> {
    for (let filled = 0; filled < bytes.length;) {
      if (this.#unread.length === 0) {
        const { value } = await this.#output.read();
        if (!value) return false;
        this.#unread = value;
      }
      const taken = this.#unread.subarray(0, bytes.length - filled);
      bytes.set(taken, filled);
      filled += taken.length;
      this.#unread = this.#unread.subarray(taken.length);
    }
    return true;
  }
}
