import { whyStoredAsIs } from "./font_recipe.ts";
import type { PlannedAsset } from "./plan.ts";
import type { Recipe } from "./recipes.ts";
import { withLanguagesOf } from "./translations_recipe.ts";

export type SettledAsset = Pick<PlannedAsset, "recipe" | "sources" | "note">;

/** Settles what depends on the sources' paths, which encoders never see. A font takes characters from `textSources`. */
export function settleAsset(recipe: Recipe, sources: string[], textSources: readonly string[]): SettledAsset {
  if (recipe.format === "translations") return { recipe: withLanguagesOf(sources, recipe), sources };
  if (recipe.format !== "font") return { recipe, sources };
  const note = whyStoredAsIs(sources[0], recipe);
  return note ? { recipe: { format: "copy" }, sources, note } : { recipe, sources: [...sources, ...textSources] };
}
