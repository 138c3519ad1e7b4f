import assert from "node:assert/strict";
import { test } from "node:test";
import { findEntry } from "../../lib/inspect/find_entry.ts";

test("a frame's path leads to its sprite", () => {
  const holdings = { container: "sections", assets: [{ name: "ui/spinner" }, { name: "ui/logo.png" }] };
  assert.throws(() => findEntry(holdings, "qrc:/ui/spinner/frame_001.png"), /Did you mean "ui\/spinner"/);
});
