import { equalBytes } from "../../bytes/bytes.ts";
import { COMPRESSION_HEADER_BYTES } from "../../codecs/lvgl/body.ts";
import { COLOR_FORMATS, paletteEntries, rowBytes } from "../../codecs/lvgl/format.ts";
import * as lvgl from "../../codecs/lvgl/mod.ts";
import { readBackFailure } from "../../errors.ts";
import { decodeImage } from "../../images/decode_image.ts";
import type { LvglRecipe } from "../../plan/lvgl_recipe.ts";
import type { Allocation, AssetEncoder, AssetReader } from "../asset_kind.ts";

export const encodeLvglAsset: AssetEncoder<LvglRecipe> = async ([source], recipe, context) => {
  const { limits } = context;
  const image = await decodeImage(source.bytes, { limits, keepPalette: recipe.keepPalette });
  const encoded = lvgl.encodeLvgl(image, recipe, context);
  const bytes = recipe.output === "c" ? lvgl.writeCSource(encoded, recipe.symbol!) : lvgl.writeBin(encoded);
  const { header, data } = lvgl.decodeLvgl(bytes, limits);
  const sameHeader = Object.entries(header).every(([key, value]) => Reflect.get(encoded.header, key) === value);
  if (!sameHeader || !equalBytes(lvgl.unpackPixels(header, data), encoded.rgba)) {
    throw readBackFailure("The LVGL image");
  }
  return { bytes, warnings: encoded.warnings };
};

export const lvglReader: AssetReader = {
  matches: ({ bytes }) => lvgl.isLvgl(bytes),
  describe({ bytes }, { limits }) {
    const image = lvgl.decodeLvgl(bytes, limits);
    const { header: { colorFormat, width, height, stride }, premultiplied, compression, symbol, body } = image;
    const details = {
      colorFormat,
      stride,
      premultiplied,
      compress: compression,
      dataSize: body.length,
      ...symbol && { symbol },
    };
    const allocations = (compression === "none" ? plainAllocations(image) : unpackingAllocations(image))
      .filter(({ bytes }) => bytes > 0);
    return { encoding: "lvgl", width, height, details, allocations };
  },
  render: ({ bytes }, { limits }) => lvgl.renderLvgl(lvgl.decodeLvgl(bytes, limits)),
};

/** Without LV_BIN_DECODER_RAM_LOAD, LVGL draws from flash or goes row by row, except for a mask. */
function plainAllocations({ header, symbol }: lvgl.LvglImage): Allocation[] {
  const { colorFormat, width } = header;
  const { kind } = COLOR_FORMATS[colorFormat];
  const inFile = symbol === undefined;
  if (kind === "mask") return inFile || colorFormat !== "A8" ? [widenedMask(header)] : [];
  const fileRow = rowBytes(colorFormat, width) + (colorFormat === "RGB565A8" ? width : 0);
  return [
    { purpose: "palette", bytes: inFile ? 4 * paletteEntries(colorFormat) : 0, kept: true },
    { purpose: "row buffer", bytes: kind === "indexed" ? 4 * width : inFile ? fileRow : 0, kept: true },
  ];
}

/** Compression needs LV_BIN_DECODER_RAM_LOAD, under which LVGL makes whole pictures. */
function unpackingAllocations({ header, symbol, body, data }: lvgl.LvglImage): Allocation[] {
  const { kind } = COLOR_FORMATS[header.colorFormat];
  return [
    { purpose: "packed data", bytes: symbol === undefined ? body.length - COMPRESSION_HEADER_BYTES : 0, kept: false },
    { purpose: "unpacked data", bytes: data.length, kept: true },
    { purpose: "ARGB8888 copy", bytes: kind === "indexed" ? 4 * header.width * header.height : 0, kept: true },
    ...kind === "mask" ? [widenedMask(header)] : [],
  ];
}

function widenedMask({ colorFormat, stride, height }: lvgl.LvglImage["header"]): Allocation {
  return { purpose: "A8 mask", bytes: stride * height * 8 / COLOR_FORMATS[colorFormat].bits, kept: true };
}
