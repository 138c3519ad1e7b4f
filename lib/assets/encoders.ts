import type { Recipe } from "../plan/recipes.ts";
import type { AssetEncoder } from "./asset_kind.ts";
import { encodeCopy } from "./kinds/copy.ts";
import { encodeFontAsset } from "./kinds/font.ts";
import { encodeHamAsset } from "./kinds/ham.ts";
import { encodeImgAsset } from "./kinds/img.ts";
import { encodeLvglAsset } from "./kinds/lvgl.ts";
import { encodePicture } from "./kinds/picture.ts";
import { encodeTranslationsAsset } from "./kinds/translations.ts";
import { encodeYmmAsset } from "./kinds/ymm.ts";

const ENCODERS: { [R in Recipe as R["format"]]: AssetEncoder<R> } = {
  copy: encodeCopy,
  img: encodeImgAsset,
  ham: encodeHamAsset,
  ymm: encodeYmmAsset,
  lvgl: encodeLvglAsset,
  picture: encodePicture,
  font: encodeFontAsset,
  translations: encodeTranslationsAsset,
};

export function encoderFor(recipe: Recipe): AssetEncoder<Recipe> {
  return ENCODERS[recipe.format] as AssetEncoder<Recipe>;
}
