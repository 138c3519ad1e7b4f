/** What every rule dialect parses to. Nothing after this stage knows the dialect. */
import type { Board } from "../boards/board.ts";
import type { HeatshrinkSettings } from "../codecs/heatshrink/parameters.ts";
import type { Fault } from "../errors.ts";
import type { Placement, SectionSettings } from "./placement.ts";
import type { Recipe } from "./recipes.ts";

/** Our section binaries, lib kilipili's resource file system, or plain files for its SD card. */
export const CONTAINER_KINDS = ["sections", "rsrcfs", "files"] as const;

export type ContainerKind = (typeof CONTAINER_KINDS)[number];

export const HEAP_ALLOCATORS = ["kilipili", "freertos-heap4"] as const;

export interface Plan {
  container: ContainerKind;
  board: Board;
  assets: PlannedAsset[];
  /** A section that is not listed has the default settings. */
  sections?: SectionSettings[];
  /** With a heap, the simulation gates the build. The allocator's default follows the container. */
  heap?: { size: number; allocator?: (typeof HEAP_ALLOCATORS)[number] };
  /** The caches that hold OnDemand pictures, one per allocation type. */
  imageCaches?: { allocationType: number; size: number }[];
  skipped: Skipped[];
  warnings: Fault[];
  /** Where the command line writes, relative to the rule file. */
  outputFolder?: string;
}

export interface PlannedAsset {
  /** The name on the device, with no scheme and no leading slash. */
  name: string;
  /** Paths relative to the rule file. Reports and errors name the first. */
  sources: string[];
  recipe: Recipe;
  compression?: HeatshrinkSettings;
  /** Only in a plan for sections, where every asset has one. */
  placement?: Placement;
  /** For the report: why the asset is not converted as one might expect. */
  note?: string;
  /** The rule that asked for the asset. */
  origin: Origin;
}

export type Origin = Pick<Fault, "file" | "line">;

export interface Skipped {
  source: string;
  reason: string;
}
