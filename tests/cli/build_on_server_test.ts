import assert from "node:assert/strict";
import { join } from "node:path";
import { after, test } from "node:test";
import { rsrcd, startService } from "../support/cli.ts";
import { fixture, ROOT, withTempFolder } from "../support/files.ts";
import { freePort } from "../support/listening.ts";
import { readFolder, writeFolder } from "../support/uploads.ts";

const service = await startService({ RSRCD_TOKENS: "correct-horse-battery" });
after(() => service.stop());
const TOKEN = { RSRCD_TOKEN: "correct-horse-battery" };
const PICTURE = fixture("golden/in/few_colors.png");
const FILES = {
  "fw/job.txt": "../art\nout\nrsrc\n*.png img hwcolor W8\n*.psd skip",
  "fw/board.json": '{"pins": 3, "intensity": {"bits": 3, "shift": 0}}',
  "art/bär 1.png": PICTURE,
  "art/big.psd": "not sent",
  "art/stray.txt": "no rule",
  "icons/a.png": PICTURE,
};

/** Builds here and on the service, and compares what each prints and writes. */
const assertSameAsLocal = (cwd, args) =>
  withTempFolder(async (folder) => {
    writeFolder(folder, FILES);
    const build = async (...more) => {
      const out = join(folder, "result");
      const { code, stdout, stderr } = await rsrcd(cwd(folder), ["build", ...args, "-o", out, ...more], TOKEN);
      assert.equal(code, 0, stderr);
      const files = readFolder(out);
      Deno.removeSync(out, { recursive: true });
      return { stdout, stderr, files };
    };
    const local = await build();
    assert.deepEqual(await build("--server", service.url), local);
    return local;
  });

test("a job gives the same files, warnings and listing as a local build", async () => {
  const args = ["-v", "job.txt", "--output", "bundle", "--board", "board.json", "--address", "0x10100000"];
  const { stderr, files } = await assertSameAsLocal((folder) => join(folder, "fw"), args);
  assert.match(stderr, /warning: \.\.\/art\/stray\.txt/);
  assert.ok("rsrc.uf2" in files);
});

test("so do the two-folder form and a .qmlproject", async () => {
  assert.deepEqual(Object.keys((await assertSameAsLocal((folder) => folder, ["icons", "out", "img"])).files), [
    "a.img",
  ]);
  const project = [...Deno.readDirSync(join(ROOT, "examples/qt"))].find(({ name }) => name.endsWith(".qmlproject"));
  await assertSameAsLocal(() => join(ROOT, "examples/qt"), [project.name]);
});

test("a refusal, a missing token and an absent service each fail with their cause", () =>
  withTempFolder(async (folder) => {
    writeFolder(folder, { "in/a.png": "broken" });
    const errorOf = async (server, env) => {
      const { code, stderr } = await rsrcd(folder, ["build", "in", "out", "img", "--server", server], env);
      assert.equal(code, 1, stderr);
      return stderr;
    };
    assert.match(await errorOf(service.url, TOKEN), /^error: in\/a\.png: /);
    assert.match(await errorOf(service.url, { RSRCD_TOKEN: "" }), /RSRCD_TOKEN/);
    assert.match(await errorOf(`http://127.0.0.1:${freePort()}`, TOKEN), /Cannot reach/);
    assert.deepEqual(Object.keys(readFolder(folder)), ["in/a.png"]);
  }));

test("a busy service is asked again", () =>
  withTempFolder(async (folder) => {
    writeFolder(folder, { "in/a.txt": "text" });
    let requests = 0;
    await using busyOnce = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
      const body = await request.bytes();
      const problem = { code: "queue_full", errors: [{ message: "Busy." }] };
      if (++requests === 1) return Response.json(problem, { status: 429, headers: { "Retry-After": "1" } });
      const { pathname, search } = new URL(request.url);
      return fetch(service.url + pathname + search, { method: "POST", headers: request.headers, body });
    });
    const server = `http://127.0.0.1:${busyOnce.addr.port}`;
    const { code, stderr } = await rsrcd(folder, ["build", "in", "out", "copy", "--server", server], TOKEN);
    assert.deepEqual([code, stderr, requests], [0, "", 2]);
    assert.equal(Deno.readTextFileSync(join(folder, "out/a.txt")), "text");
  }));
