/** What an asset is converted to. The JSON dialect takes these schemas as they are; the others build their values. */
import { z } from "zod";
import { HAM_DITHERS } from "../codecs/ham/dither.ts";
import { fontRecipe } from "./font_recipe.ts";
import { lvglRecipe } from "./lvgl_recipe.ts";
import { pictureRecipe } from "./picture_recipe.ts";
import { translationsRecipe } from "./translations_recipe.ts";
import { ymmRecipe } from "./ymm_recipe.ts";

const copyRecipe = z.strictObject({ format: z.literal("copy") });

const imgRecipe = z.strictObject({
  format: z.literal("img"),
  hwcolor: z.boolean().default(false).describe("Store the board's own colours instead of RGB888."),
  noalpha: z.boolean().default(false).describe("Ignore the source's alpha."),
  keepPalette: z.boolean().default(false).describe("Keep an indexed source's palette order and unused entries."),
});

const HAM_SIDE_FILES = ["reference", "difference", "stats"] as const;

export const hamRecipe = z.strictObject({
  format: z.literal("ham"),
  dither: z.enum(HAM_DITHERS).default("diffusion"),
  sideFiles: z.array(z.enum(HAM_SIDE_FILES)).default([]).describe("Written beside plain files only."),
  enriched: z.boolean().default(false).describe("Add -DITHER-rgbNNN to a plain file's name."),
});

export type CopyRecipe = z.output<typeof copyRecipe>;
export type ImgRecipe = z.output<typeof imgRecipe>;
export type HamRecipe = z.output<typeof hamRecipe>;

export const RECIPE_SCHEMAS = [
  copyRecipe,
  imgRecipe,
  hamRecipe,
  ymmRecipe,
  lvglRecipe,
  pictureRecipe,
  fontRecipe,
  translationsRecipe,
] as const;

export type Recipe = z.output<(typeof RECIPE_SCHEMAS)[number]>;

/** Whether one asset may be made from several sources. */
export function joinsSources(recipe: Recipe): boolean {
  return recipe.format === "translations" || ("sprite" in recipe && recipe.sprite !== undefined);
}
