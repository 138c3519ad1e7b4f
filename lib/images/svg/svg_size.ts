import { RsrcError } from "../../errors.ts";
import { rootOffset } from "./svg_text.ts";

const MAX_SIDE_PIXELS = 32767;

/** Refuses a side that librsvg cannot draw. libvips would take one that is far too long for 1 pixel. */
export function checkSvgSize(text: string, scale: number): void {
  const start = rootOffset(text);
  const root = text.slice(start, text.indexOf(">", start));
  const attribute = (name: string): string => new RegExp(`\\s${name}\\s*=\\s*["']([^"'%]*)["']`).exec(root)?.[1] ?? "";
  const [width, height] = [parseFloat(attribute("width")), parseFloat(attribute("height"))];
  const [, , boxWidth, boxHeight] = attribute("viewBox").trim().split(/[\s,]+/, 4).map(Number);
  const sides = [
    width || height * boxWidth / boxHeight || boxWidth,
    height || width * boxHeight / boxWidth || boxHeight,
  ].map((side) => Math.round(side * scale));
  const tooLong = sides.find((side) => side > MAX_SIDE_PIXELS);
  if (tooLong === undefined) return;
  throw new RsrcError(
    "limit_exceeded",
    `The SVG has a side of ${tooLong} pixels, over the limit of ${MAX_SIDE_PIXELS}.`,
  );
}
