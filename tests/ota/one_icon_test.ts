import assert from "node:assert/strict";
import { test } from "node:test";
import { openBinary } from "../../lib/containers/open_binary.ts";
import { form, okBytes, okJson, testService } from "../support/service.ts";
import { pngOf } from "../support/uploads.ts";
import { applyPlan, NorFlash } from "./nor_flash.ts";

const { post, build } = testService();
const [ADDRESS, BLOCK] = [0x1010_0000, 4096];

const icon = (side, seed) => pngOf(side, side, (x, y) => [seed, x * 6, (y * 6 + seed) % 256]);
const ICONS = {};
for (let i = 0; i < 200; i++) ICONS[`icons/${String(i).padStart(3, "0")}.png`] = await icon(32, i);

const RULES = {
  sections: { format: "picture", pixelFormat: "RGB565" },
  rsrcfs: { format: "img", hwcolor: true },
};

const blocksOf = (start, end) =>
  Array.from({ length: Math.ceil(end / BLOCK) - Math.floor(start / BLOCK) }, (_, i) => Math.floor(start / BLOCK) + i);

/** The blocks of the icon and of what says where it is: a section's header and entry, or the entry's own header. */
function ownBlocks(bytes) {
  const { container, assets, indexOffset } = openBinary(bytes);
  const { start, offset, payload } = assets.find(({ name }) => name.startsWith("icons/100."));
  const end = offset + payload.stored.length;
  // Behind an entry may come a filler's header or the closing zero.
  if (container === "rsrcfs") return blocksOf(start, end + 7);
  const entry = indexOffset + 100 * 28;
  // Behind the icon may come its descriptor.
  return [0, ...blocksOf(entry, entry + 28), ...blocksOf(offset, end + 36)];
}

for (const [container, rule] of Object.entries(RULES)) {
  test(`changing one icon of 200 in ${container} rewrites that icon's blocks and the index`, async (t) => {
    const project = { ...ICONS, "rsrcd.json": JSON.stringify({ container, assets: [{ files: "icons/*", ...rule }] }) };
    const current = await okBytes(build(project, "output=bin"));
    assert.deepEqual(await okBytes(build(project, "output=bin", { current })), current);
    for (const side of [32, 24, 40]) {
      const edited = { ...project, "icons/100.png": await icon(side, 250) };
      const ask = (next, output) =>
        post(`/v1/ota/plan?address=${ADDRESS}&output=${output}`, form({}, { current, next }));
      const next = await okBytes(build(edited, "output=bin", { current }));
      const plan = await okJson(ask(next, "report"));
      const allowed = new Set([...ownBlocks(next), ...container === "rsrcfs" ? ownBlocks(current) : []]);
      assert.deepEqual(
        plan.blocks.map(({ address }) => (address - ADDRESS) / BLOCK).filter((n) => !allowed.has(n)),
        [],
      );
      assert.deepEqual([plan.safe, plan.changes.changed.length, plan.changes.moved], [side === 32, 1, []]);
      assert.ok(plan.blocks.length <= 3 && plan.totalBlocks > 100);
      assert.ok(next.length - current.length <= (side > 32 ? side * side * 2 + 40 : 0));

      const flash = new NorFlash(ADDRESS, 128 * BLOCK, BLOCK);
      flash.preload(ADDRESS, current);
      applyPlan(flash, plan, await okBytes(ask(next, "bin")));
      assert.deepEqual(flash.read(ADDRESS, next.length), next);
      const afresh = await okJson(ask(await okBytes(build(edited, "output=bin")), "report"));
      t.diagnostic(
        `${side} x ${side}: ${plan.blocks.length} of ${plan.totalBlocks} blocks, ${afresh.blocks.length} afresh`,
      );
    }
  });
}
