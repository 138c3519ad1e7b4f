/** What changes for firmware that opens the assets by name, and whether it can cope. */
import type { AssetFacts } from "../assets/asset_kind.ts";
import { sha256Hex } from "../bytes/sha256_hex.ts";
import { type FoundAsset, sameAsset } from "../containers/stored_asset.ts";
import type { AssetOpener, OpenedAsset } from "../inspect/asset_opener.ts";
import { assetsOf, type HeldBinary, type LocatedAsset } from "../inspect/holdings.ts";
import { foldAsciiCase } from "../text/wildcard.ts";
import { contentFindings, contentNotes } from "./compare_contents.ts";
import type { Finding, UpdatePlan } from "./update_schema.ts";

export type AssetComparison = Pick<UpdatePlan, "changes" | "findings" | "notes">;

type Asset = LocatedAsset & FoundAsset;

/** The details that code is written for. Others, such as a crop or a code table, are read from the asset. */
const FORMAT_DETAILS = ["pixelFormat", "colorFormat", "colorModel", "premultiplied", "rotation", "compress"];

/** Unpacks only the assets that differ, and throws if one of them is damaged. */
export async function compareAssets(
  current: HeldBinary,
  next: HeldBinary,
  opener: AssetOpener,
): Promise<AssetComparison> {
  const ignoresCase = current.opened.container === "rsrcfs" && next.opened.container === "rsrcfs";
  const [before, after] = [byDeviceName(current, ignoresCase), byDeviceName(next, ignoresCase)];
  const changes: UpdatePlan["changes"] = { added: [], removed: [], renamed: [], changed: [], moved: [] };
  const result: AssetComparison = { changes, findings: [], notes: [] };
  const newcomers = new Map<string, string[]>();
  for (const [key, is] of after) {
    const was = before.get(key);
    if (was && sameAsset(was, { ...is, name: was.name })) {
      if (was.offset !== is.offset) changes.moved.push(is.name);
    } else if (was) {
      const [old, fresh] = [await opener.open(was), await opener.open(is)];
      changes.changed.push(is.name);
      result.findings.push(...changeFindings(old, fresh, is.offset), ...contentFindings(old, fresh));
      result.notes.push(...memoryNotes(old, fresh), ...contentNotes(old, fresh));
    } else {
      const content = contentKey(await opener.open(is));
      if (!newcomers.get(content)?.push(is.name)) newcomers.set(content, [is.name]);
    }
  }
  for (const [key, was] of before) {
    if (after.has(key)) continue;
    const to = newcomers.size > 0 ? newcomers.get(contentKey(await opener.open(was)))?.shift() : undefined;
    recordLoss(was.name, to, result);
  }
  changes.added = [...newcomers.values()].flat();
  return result;
}

/** Of two entries with one name, the device finds the first. */
function byDeviceName(binary: HeldBinary, ignoresCase: boolean): Map<string, Asset> {
  const groups = Map.groupBy(assetsOf(binary), ({ name }) => ignoresCase ? foldAsciiCase(name) : name);
  return new Map([...groups].map(([key, [first]]) => [key, first.load()]));
}

function contentKey({ content: { bytes, descriptor } }: OpenedAsset): string {
  return sha256Hex(bytes) + (descriptor ? sha256Hex(descriptor) : "");
}

function recordLoss(asset: string, renamedTo: string | undefined, { changes, findings }: AssetComparison): void {
  if (renamedTo === undefined) {
    changes.removed.push(asset);
    findings.push({ code: "asset_removed", asset, message: `"${asset}" is removed.` });
  } else {
    changes.renamed.push({ from: asset, to: renamedTo });
    findings.push({ code: "asset_renamed", asset, message: `"${asset}" is renamed to "${renamedTo}".` });
  }
}

function changeFindings(was: OpenedAsset, is: OpenedAsset, offset: number): Finding[] {
  const asset = was.stored.name;
  const differing = (code: Finding["code"], show: (asset: OpenedAsset) => string | undefined): Finding[] => {
    const [from, to] = [show(was), show(is)];
    if (from === undefined || to === undefined || from === to) return [];
    return [{ code, asset, message: `"${asset}" changes from ${from} to ${to}.` }];
  };
  const lostAlignment = offset % (was.stored.storage?.alignment ?? 1) !== 0;
  return [
    ...differing("format_changed", ({ facts }) => formatOf(facts)),
    ...differing("dimensions_changed", ({ facts }) => dimensionsOf(facts)),
    ...heatshrinkBits(is) > heatshrinkBits(was) ? differing("window_grew", heatshrinkOf) : [],
    ...ownWindowBits(is) > ownWindowBits(was) ? differing("window_grew", ownWindowOf) : [],
    ...differing("storage_changed", cachingOf),
    ...lostAlignment ? differing("misaligned", alignmentOf) : [],
  ];
}

function formatOf({ encoding, details = {} }: AssetFacts): string {
  const traits = FORMAT_DETAILS.filter((key) => details[key] && details[key] !== encoding)
    .map((key) => details[key] === true ? key : `${key} ${details[key]}`);
  // With a palette, an .img goes into another kind of pixmap.
  if (details.paletteEntries) traits.push("with a palette");
  return traits.length > 0 ? `${encoding} (${traits.join(", ")})` : encoding;
}

function dimensionsOf({ width, height, details: { frames } = {} }: AssetFacts): string | undefined {
  if (width === undefined) return undefined;
  return `${typeof frames === "number" && frames !== 1 ? `${frames} frames of ` : ""}${width} x ${height}`;
}

function heatshrinkBits({ stored }: OpenedAsset): number {
  return stored.payload.heatshrink?.windowBits ?? 0;
}

function heatshrinkOf(asset: OpenedAsset): string {
  const bits = heatshrinkBits(asset);
  return bits > 0 ? `a heatshrink window of ${2 ** bits} bytes` : "no compression";
}

/** For a format that has a window of its own, as music does. */
function ownWindowBits({ facts }: OpenedAsset): number {
  return Number(facts.details?.windowBits ?? 0);
}

function ownWindowOf(asset: OpenedAsset): string | undefined {
  return ownWindowBits(asset) > 0 ? `a window of W${ownWindowBits(asset)}` : undefined;
}

function cachingOf({ stored: { storage } }: OpenedAsset): string | undefined {
  return storage && `${storage.cachePolicy} with allocation type ${storage.allocationType}`;
}

function alignmentOf({ stored: { storage } }: OpenedAsset): string | undefined {
  return storage && `an alignment of ${storage.alignment}`;
}

function memoryNotes(was: OpenedAsset, is: OpenedAsset): string[] {
  const [before, after] = [ramBytes(was), ramBytes(is)];
  return after > before ? [`"${is.stored.name}" takes ${after} bytes of RAM instead of ${before}.`] : [];
}

function ramBytes({ stored: { storage, payload }, facts: { allocations, details } }: OpenedAsset): number {
  const isCached = storage !== undefined && storage.cachePolicy !== "NoCaching";
  const cached = isCached ? Number(details?.decodedSize ?? payload.rawSize) : 0;
  return allocations.reduce((sum, { bytes }) => sum + bytes, cached);
}
