/** The format words of a job line, and the option words that each one takes. */
import { HAM_DITHERS } from "../../codecs/ham/dither.ts";
import { type HamRecipe, hamRecipe, type Recipe } from "../../plan/recipes.ts";

/** An option word in lower case. `name=value` and `W12` have a value. */
export interface JobOption {
  name: string;
  value?: string;
}

export interface JobFormat {
  /** The option names that `recipe` reads. Unless `w` is one, W and L mean heatshrink. */
  options: readonly string[];
  /** Calls `fail` with a sentence for each option whose value it cannot use. */
  recipe(options: readonly JobOption[], fail: (message: string) => void): Recipe;
}

const SIDE_FILE_WORDS: Record<string, HamRecipe["sideFiles"][number]> = {
  ref_image: "reference",
  ref_img: "reference",
  diff_image: "difference",
  diff_img: "difference",
  stats: "stats",
};

export function hasOption(options: readonly JobOption[], name: string): boolean {
  return options.some((option) => option.name === name);
}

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
};
