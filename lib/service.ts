import { AssetCache } from "./build/asset_cache.ts";
import type { Engine } from "./build/build_plan.ts";
import type { Config } from "./config.ts";
import { RsrcError } from "./errors.ts";
import { describeLimit } from "./limits.ts";
import { Pool } from "./pool/pool.ts";

/** The state that requests share: the pool and the cache. */
export class Service {
  readonly pool: Pool;
  readonly cache: AssetCache;

  constructor(readonly config: Config) {
    this.pool = new Pool({ workers: config.workers });
    this.cache = new AssetCache(config.cacheBytes);
  }

  /** Runs one request's `work`, and ends it when the client leaves or its time is up. */
  async handle<T>(request: Request, work: (engine: Engine) => Promise<T>): Promise<T> {
    const { limits } = this.config;
    const stop = new AbortController();
    const timeUp = (): void =>
      stop.abort(new RsrcError("time_limit", `The request took longer than ${describeLimit("requestMs", limits)}.`));
    const timer = setTimeout(timeUp, limits.requestMs);
    request.signal.addEventListener("abort", () => stop.abort(new RsrcError("cancelled", "The client left.")));
    try {
      return await this.pool.session(stop.signal, (run) => work({ run, cache: this.cache, limits }));
    } finally {
      clearTimeout(timer);
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
