import { type ColorLayout, fromBoardColor } from "../boards/board.ts";
import { viewOf } from "../bytes/bytes.ts";
import type { Image } from "./image.ts";

/** A picture with one board colour per pixel. */
export interface BoardPixels {
  width: number;
  height: number;
  layout: ColorLayout;
  colors: Uint16Array;
}

/** The picture as a monitor shows it. */
export function showBoardColors({ width, height, layout, colors }: BoardPixels): Image {
  const rgba = new Uint8Array(colors.length * 4);
  const view = viewOf(rgba);
  const known = new Uint32Array(0x10000);
  colors.forEach((color, index) =>
    view.setUint32(index * 4, known[color] ||= fromBoardColor(layout, color) << 8 | 0xff)
  );
  return { width, height, rgba };
}
