/** What every rule dialect parses to. Nothing after this stage knows the dialect. */
import type { Board } from "../boards/board.ts";
import type { HeatshrinkSettings } from "../codecs/heatshrink/parameters.ts";
import type { Fault } from "../errors.ts";
import type { Recipe } from "./recipes.ts";

/** Plain files for an SD card, or lib kilipili's resource file system. */
export type ContainerKind = "files" | "rsrcfs";

export interface Plan {
  container: ContainerKind;
  board: Board;
  assets: PlannedAsset[];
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
  /** The rule that asked for the asset. */
  origin: Origin;
}

export type Origin = Pick<Fault, "file" | "line">;

export interface Skipped {
  source: string;
  reason: string;
}
