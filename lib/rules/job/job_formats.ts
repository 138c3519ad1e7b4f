/** The format words of a job line, and the option words that each one takes. */
import { HAM_DITHERS } from "../../codecs/ham/dither.ts";
import { type HamRecipe, hamRecipe } from "../../plan/recipes.ts";
import { ymmRecipe } from "../../plan/ymm_recipe.ts";
import { checkedRecipe, hasOption, type JobFormat, numberOption } from "./job_options.ts";
import { LVGL_WORDS } from "./lvgl_words.ts";

const SIDE_FILE_WORDS: Record<string, HamRecipe["sideFiles"][number]> = {
  ref_image: "reference",
  ref_img: "reference",
  diff_image: "difference",
  diff_img: "difference",
  stats: "stats",
};

export const JOB_FORMATS: Record<string, JobFormat> = {
  copy: { options: [], recipe: () => ({ format: "copy" }) },
  img: {
    options: ["hwcolor", "noalpha", "keeppalette"],
    recipe: (options) => ({
      format: "img",
      hwcolor: hasOption(options, "hwcolor"),
      noalpha: hasOption(options, "noalpha"),
      keepPalette: hasOption(options, "keeppalette"),
    }),
  },
  ham: {
    options: [...HAM_DITHERS, ...Object.keys(SIDE_FILE_WORDS), "enriched"],
    recipe: (options) =>
      hamRecipe.parse({
        format: "ham",
        dither: options.findLast(({ name }) => HAM_DITHERS.some((dither) => dither === name))?.name,
        sideFiles: [...new Set(options.flatMap(({ name }) => SIDE_FILE_WORDS[name] ?? []))].sort(),
        enriched: hasOption(options, "enriched"),
      }),
  },
  ymm: {
    options: ["w"],
    recipe: (options, fail) =>
      checkedRecipe(ymmRecipe, { format: "ymm", windowBits: numberOption(options, "w") }, fail),
  },
  lvgl: LVGL_WORDS,
};
