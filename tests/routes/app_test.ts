import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/files.ts";
import { okJson, okText, problem, testService } from "../support/service.ts";

const { get } = testService();

test("the boards are listed with their layouts", async () => {
  const { boards } = await okJson(get("/v1/boards"));
  assert.equal(boards.length, 11);
  assert.deepEqual(boards.find(({ name }) => name === "picomite").red, { bits: 1, shift: 3 });
});

test("/healthz answers", async () => {
  assert.equal((await okJson(get("/healthz"))).status, "ok");
});

test("a wrong path or method is a problem too", async () => {
  await problem(get("/v2/build"), 404, "not_found");
  const response = await get("/v1/build");
  await problem(response, 405, "method_not_allowed");
  assert.equal(response.headers.get("allow"), "POST");
});

test("openapi.yaml is current (deno task openapi)", async () => {
  assert.equal(Deno.readTextFileSync(join(ROOT, "openapi.yaml")), await okText(get("/openapi.yaml")));
});
