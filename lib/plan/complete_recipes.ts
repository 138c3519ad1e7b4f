import { baseName, withoutExtension } from "../upload/paths.ts";
import { planLvglSources } from "./lvgl_sources.ts";
import type { PlannedAsset } from "./plan.ts";

/** Puts into recipes what follows from the assets' names. An encoder never sees a name, as its result is cached. */
export function completeRecipes(assets: readonly PlannedAsset[]): PlannedAsset[] {
  return planLvglSources(assets).map((asset) => {
    const { recipe, name } = asset;
    if (recipe.format !== "ymm") return asset;
    return { ...asset, recipe: { ...recipe, title: recipe.title ?? withoutExtension(baseName(name)) } };
  });
}
