import { type Board, colorBytes } from "../../boards/board.ts";
import { checkImg, decodeImg, encodeImg, isImg, renderImg } from "../../codecs/img/mod.ts";
import { decodeImage } from "../../images/decode_image.ts";
import type { ImgRecipe } from "../../plan/recipes.ts";
import type { Allocation, AssetEncoder, AssetReader } from "../asset_kind.ts";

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
    return { encoding: "img", width, height, details, allocations: allocationsOf(img, board) };
  },
  render: ({ bytes }, { board }) => renderImg(decodeImg(bytes, board), board),
};

/** The pixmap comes first: the application makes it and hands it to the decoder. */
function allocationsOf(img: ReturnType<typeof decodeImg>, board: Board): Allocation[] {
  const { width, height, model, paletteEntries, pixelBytes } = img;
  return [
    { purpose: "pixmap", bytes: width * height * (paletteEntries > 0 ? 1 : colorBytes(board)), kept: true },
    { purpose: "palette", bytes: paletteEntries * colorBytes(board), kept: true },
    { purpose: "RGB palette", bytes: model === "rgb" ? paletteEntries * 3 : 0, kept: false },
    { purpose: "row buffer", bytes: width * pixelBytes, kept: false },
  ].filter(({ bytes }) => bytes > 0);
}
