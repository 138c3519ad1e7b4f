/** What lib kilipili takes from the heap for a picture, in its order. */
import { type Board, colorBytes } from "../../boards/board.ts";
import type { DecodedImg } from "../../codecs/img/mod.ts";
import type { Allocation } from "../asset_kind.ts";

const HAM_COLOR_TABLE_BYTES = 256 * 2;

export function hamAllocations({ width, height }: { width: number; height: number }): Allocation[] {
  return [
    { purpose: "pixmap", bytes: width * height, kept: true },
    { purpose: "colour table", bytes: HAM_COLOR_TABLE_BYTES, kept: true },
  ];
}

/** The application makes the pixmap and hands it to the decoder, which frees all the rest when it ends. */
export function imgAllocations(
  img: Pick<DecodedImg, "width" | "height" | "model" | "paletteEntries" | "pixelBytes">,
  board: Board,
): Allocation[] {
  const { width, height, model, paletteEntries, pixelBytes } = img;
  return [
    { purpose: "pixmap", bytes: width * height * (paletteEntries > 0 ? 1 : colorBytes(board)), kept: true },
    { purpose: "palette", bytes: paletteEntries * colorBytes(board), kept: false },
    { purpose: "RGB palette", bytes: model === "rgb" ? paletteEntries * 3 : 0, kept: false },
    { purpose: "row buffer", bytes: width * pixelBytes, kept: false },
  ].filter(({ bytes }) => bytes > 0);
}
