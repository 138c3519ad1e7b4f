import type { Board } from "../../boards/board.ts";
import { ByteWriter } from "../../bytes/byte_writer.ts";
import { concatBytes, viewOf } from "../../bytes/bytes.ts";
import { RsrcError } from "../../errors.ts";
import { checkU16Size, type SourceImage } from "../../images/image.ts";
import {
  bytesPerColor,
  HAS_PALETTE,
  HAS_TRANSPARENCY,
  hasTransparency,
  IMG_MAGIC,
  IMG_MODELS,
  type ImgModel,
  type ImgOptions,
  isTransparent,
  MAX_ROW_BYTES,
  modelFor,
  opaqueBlack,
  toStoredColor,
  writeColor,
} from "./format.ts";
import { buildPalette, type ImgPalette, keepPalette } from "./palette.ts";

const NO_PALETTE_TO_KEEP = "keeppalette has no effect: the picture is not an indexed PNG, GIF, BMP or TGA file.";

/** Writes the bytes that RsrcFileWriter writes, wherever that tool gets the picture right. */
export function encodeImg(
  image: SourceImage,
  options: ImgOptions,
): { bytes: Uint8Array<ArrayBuffer>; warnings: string[] } {
  checkU16Size(image, ".img");
  const model = modelFor(image, options);
  const transparent = hasTransparency(image, options);
  const palette = choosePalette(image, options, transparent);
  const flags = IMG_MODELS.indexOf(model) | (palette ? HAS_PALETTE : 0) | (transparent ? HAS_TRANSPARENCY : 0);
  const header = new ByteWriter().u32(IMG_MAGIC).u8(flags).u16(image.width).u16(image.height).finish();
  const body = palette
    ? [storePalette(palette.colors, model, options.board), palette.indices]
    : [storePixels(image, model, options.board, transparent)];
  const notKept = options.keepPalette && !image.indexed ? [NO_PALETTE_TO_KEEP] : [];
  return { bytes: concatBytes([header, ...body]), warnings: [...notKept, ...palette?.warnings ?? []] };
}

function choosePalette(image: SourceImage, options: ImgOptions, transparent: boolean): ImgPalette | undefined {
  if (image.greyscale) return undefined;
  if (options.keepPalette && image.indexed) return keepPalette(image.indexed, transparent);
  return buildPalette(image.rgba, transparent);
}

function storePalette(colors: number[], model: ImgModel, board: Board): Uint8Array {
  const size = bytesPerColor(model, board);
  const entries = new Uint8Array(colors.length * size);
  colors.forEach((color, entry) => writeColor(entries, entry, size, toStoredColor(color, model, board)));
  return concatBytes([Uint8Array.of(colors.length - 1), entries]);
}

function storePixels(image: SourceImage, model: ImgModel, board: Board, transparent: boolean): Uint8Array {
  const size = bytesPerColor(model, board);
  checkRowSize(image.width, size);
  const count = image.width * image.height;
  const source = viewOf(image.rgba);
  const pixels = new Uint8Array(count * size);
  const black = transparent ? opaqueBlack(model, board) : 0;
  for (let i = 0; i < count; i++) {
    const pixel = source.getInt32(i * 4, true);
    if (!(transparent && isTransparent(pixel))) {
      writeColor(pixels, i, size, toStoredColor(pixel, model, board) || black);
    }
  }
  return pixels;
}

function checkRowSize(width: number, pixelBytes: number): void {
  if (width * pixelBytes <= MAX_ROW_BYTES) return;
  throw new RsrcError(
    "limit_exceeded",
    `A row of ${width} pixels takes ${width * pixelBytes} bytes, over the ${MAX_ROW_BYTES} that the device's .img ` +
      `decoder can read. Use at most ${Math.floor(MAX_ROW_BYTES / pixelBytes)} pixels a row, or at most 256 colours.`,
  );
}
