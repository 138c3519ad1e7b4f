import type { Board } from "../boards/board.ts";
import { withoutExtension } from "../upload/paths.ts";
import type { Recipe } from "./recipes.ts";

/** The device name of the source at `path`: a file in another library's format takes its extension. */
export function assetName(path: string, recipe: Recipe, board: Board): string {
  if (recipe.format === "copy" || recipe.format === "picture") return path;
  const stem = withoutExtension(path);
  if (recipe.format === "ham" && recipe.enriched) {
    return `${stem}-${recipe.dither}-rgb${board.red.bits}${board.green.bits}${board.blue.bits}.ham`;
  }
  return `${stem}.${recipe.format === "lvgl" ? recipe.output : recipe.format}`;
}
