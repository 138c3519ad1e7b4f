/** The entries of a report. They hold no time and no machine's path, so equal builds give equal reports. */
import { createHash } from "node:crypto";
import type { AssetFacts } from "../assets/asset_kind.ts";
import type { Payload } from "../assets/payload.ts";
import type { BuiltSection } from "../containers/container.ts";
import type { AssetEntry, SectionEntry } from "./report_schema.ts";

interface ListedAsset {
  name: string;
  source?: string;
  section: string | null;
  payload: Payload;
  facts: AssetFacts;
}

export function assetEntry({ name, source, section, payload, facts }: ListedAsset): AssetEntry {
  const { encoding, width, height, details } = facts;
  const { stored, rawSize, heatshrink } = payload;
  const compression = heatshrink ? { method: "heatshrink" as const, ...heatshrink } : null;
  return {
    name,
    source,
    encoding,
    compression,
    rawSize,
    storedSize: stored.length,
    width,
    height,
    section,
    ...details,
  };
}

export function sectionEntry({ name, filename, bytes }: BuiltSection): SectionEntry {
  return { name, filename, size: bytes.length, sha256: createHash("sha256").update(bytes).digest("hex") };
}
