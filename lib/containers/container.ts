/** What the build needs of each container. */
import type { ConvertedAsset } from "../assets/convert_asset.ts";
import type { Payload } from "../assets/payload.ts";
import { equalBytes } from "../bytes/bytes.ts";
import type { Plan, PlannedAsset } from "../plan/plan.ts";
import type { NamedFile } from "../upload/file_set.ts";

export type BuiltAsset = PlannedAsset & ConvertedAsset;

/** A run of bytes that firmware links or flashes. */
export interface BuiltSection {
  name: string;
  filename: string;
  bytes: Uint8Array;
  /** The assets in it, each with where it starts, in rising order. */
  contents: { name: string; offset: number }[];
}

export interface Packed {
  sections: BuiltSection[];
  /** Assets that stay outside every section. */
  files: NamedFile[];
}

/** Packs the assets, and reads the result back before returning it. */
export type Packer = (assets: readonly BuiltAsset[], plan: Plan) => Packed;

export function samePayload(a: Payload, b: Payload): boolean {
  return a.rawSize === b.rawSize && a.heatshrink?.windowBits === b.heatshrink?.windowBits &&
    a.heatshrink?.lengthBits === b.heatshrink?.lengthBits && equalBytes(a.stored, b.stored);
}
