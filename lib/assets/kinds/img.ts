import { checkImg, decodeImg, encodeImg, isImg, renderImg } from "../../codecs/img/mod.ts";
import { decodeImage } from "../../images/decode_image.ts";
import type { ImgRecipe } from "../../plan/recipes.ts";
import type { AssetEncoder, AssetReader } from "../asset_kind.ts";
import { imgAllocations } from "./kilipili_allocations.ts";

export const encodeImgAsset: AssetEncoder<ImgRecipe> = async ([source], recipe, { board, limits }) => {
  const image = await decodeImage(source.bytes, { limits, keepPalette: recipe.keepPalette });
  const options = { ...recipe, board };
  const encoded = encodeImg(image, options);
  checkImg(encoded.bytes, image, options);
  return encoded;
};

export const imgReader: AssetReader = {
  matches: ({ bytes }) => isImg(bytes),
  describe({ bytes }, { board }) {
    const img = decodeImg(bytes, board);
    const { width, height, model, paletteEntries, transparent } = img;
    const details = { colorModel: model, paletteEntries, transparent };
    return { encoding: "img", width, height, details, allocations: imgAllocations(img, board) };
  },
  render: ({ bytes }, { board }) => renderImg(decodeImg(bytes, board), board),
};
