import assert from "node:assert/strict";
import { test } from "node:test";
import { readConfig } from "../lib/config.ts";
import { faultsOf } from "./support/plans.ts";

const read = (environment) => readConfig((name) => environment[name]);

test("the defaults are loopback and port 8080", () => {
  const { host, port, limits } = read({ PORT: "" });
  assert.deepEqual([host, port, limits.uploadBytes, limits.requestMs], ["127.0.0.1", 8080, 134_217_728, 120_000]);
});

test("every bad setting is reported at once", () => {
  const environment = { PORT: "65536", RSRCD_WORKERS: "1.5", RSRCD_CACHE_MB: "1GB", RSRCD_MAX_FILES: "0" };
  const named = faultsOf(() => read(environment), "malformed_request").map(({ message }) => message.split(" ")[0]);
  assert.deepEqual(named.sort(), Object.keys(environment).sort());
});
