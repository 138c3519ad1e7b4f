import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { startService } from "../support/cli.ts";
import { ROOT, withTempFolder } from "../support/files.ts";
import { freePort, startListening } from "../support/listening.ts";
import { findProgram, needsPrograms } from "../support/programs.ts";
import { okBytes } from "../support/service.ts";
import { readFolder, tarGzOf } from "../support/uploads.ts";

const CLIENTS = 4;
const BUILDS_PER_CLIENT = 12;

/** deploy/nginx.conf as it is, but for the two addresses that only Compose's network has. */
function startNginx(folder, replicas) {
  const port = freePort();
  const config = Deno.readTextFileSync(join(ROOT, "deploy/nginx.conf"))
    .replace("listen 8080;", `listen 127.0.0.1:${port};`)
    .replace(
      /server rsrcd:8080(.*)/,
      (_, rest) => replicas.map(({ port }) => `server 127.0.0.1:${port}${rest}`).join("\n"),
    );
  Deno.writeTextFileSync(join(folder, "nginx.conf"), config);
  // Under root, nginx's workers run as nobody.
  Deno.chmodSync(folder, 0o755);
  return startListening(findProgram("nginx"), ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], {
    port,
    stderr: "null",
  });
}

for (const signal of ["SIGTERM", "SIGKILL"]) {
  test(
    `two replicas give the same bytes, and ${signal} to one loses no request`,
    needsPrograms("nginx"),
    () =>
      withTempFolder(async (folder) => {
        await using first = await startService({ RSRCD_CACHE_MB: "0" });
        await using second = await startService({ RSRCD_WORKERS: "2" });
        await using nginx = await startNginx(folder, [first, second]);
        const body = await tarGzOf(readFolder(join(ROOT, "examples/kilipili")));
        const build = ({ url }) =>
          okBytes(fetch(`${url}/v1/build`, { method: "POST", body, signal: AbortSignal.timeout(60_000) }));
        const expected = await build(first);
        assert.deepEqual(await build(second), expected);

        let done = 0;
        let stopped;
        const client = async () => {
          for (let i = 0; i < BUILDS_PER_CLIENT; i++) {
            assert.deepEqual(await build(nginx), expected);
            if (++done === 2 * CLIENTS) stopped = first.stop(signal);
          }
        };
        await Promise.all(Array.from({ length: CLIENTS }, client));
        assert.equal((await stopped).success, signal === "SIGTERM");
      }),
  );
}
