/** Measures how far a shown picture is from its source, over red, green and blue. */
import { type ColorLayout, maskOf } from "../boards/board.ts";
import type { Image } from "./image.ts";

export interface Quality {
  /** In dB; infinite for equal pictures. */
  psnr: number;
  /** The same after filtering the error with the 3 x 3 binomial kernel, as the eye does to dithering. */
  blurredPsnr: number;
  /** Pixels per 10,000 with a component off by more than 24. */
  outliersPer10k: number;
}

/** Like an `Image`, but its values may be fractions, as a board's levels are on the 8-bit scale. */
export interface ShownImage extends Omit<Image, "rgba"> {
  rgba: Uint8Array | Float32Array;
}

const OUTLIER_ERROR = 24;
const KERNEL_SUM = 16;

/** What a monitor shows for board colours, without `fromBoardColor`'s rounding: level v of 31 is v * 255 / 31. */
export function showUnrounded(
  picture: { width: number; height: number; layout: ColorLayout; colors: Uint16Array },
): ShownImage {
  const { width, height, layout, colors } = picture;
  const { intensity } = layout;
  const rgba = new Float32Array(4 * colors.length).fill(255);
  [layout.red, layout.green, layout.blue].forEach((component, channel) => {
    const [mask, lowMask] = [maskOf(component), maskOf(intensity)];
    const top = Math.max(1, (1 << (component.bits + intensity.bits)) - 1);
    for (let i = 0; i < colors.length; i++) {
      const level = ((colors[i] & mask) >> component.shift << intensity.bits) |
        ((colors[i] & lowMask) >> intensity.shift);
      rgba[4 * i + channel] = level * 255 / top;
    }
  });
  return { width, height, rgba };
}

/** The pictures must be of one size. */
export function measureQuality(source: Image, shown: ShownImage): Quality {
  const { width, height } = source;
  if (shown.width !== width || shown.height !== height) {
    throw new RangeError(
      `Cannot compare a picture of ${width} x ${height} with one of ${shown.width} x ${shown.height}`,
    );
  }
  let squares = 0;
  let outliers = 0;
  for (let at = 0; at < 4 * width * height; at += 4) {
    let worst = 0;
    for (let i = at; i < at + 3; i++) {
      const error = Math.abs(shown.rgba[i] - source.rgba[i]);
      squares += error * error;
      worst = Math.max(worst, error);
    }
    if (worst > OUTLIER_ERROR) outliers++;
  }
  const pixels = width * height;
  return {
    psnr: decibels(squares / (3 * pixels)),
    blurredPsnr: decibels(blurredSquares(source, shown) / (3 * pixels)),
    outliersPer10k: outliers * 10_000 / pixels,
  };
}

function decibels(meanSquare: number): number {
  return 10 * Math.log10(255 * 255 / meanSquare);
}

/** Beyond the picture's edge, the edge's error is repeated. */
function blurredSquares(source: Image, shown: ShownImage): number {
  let squares = 0;
  let row = errorsBlurredAlongRow(source, shown, 0);
  let above = row;
  for (let y = 0; y < source.height; y++) {
    const below = y + 1 < source.height ? errorsBlurredAlongRow(source, shown, y + 1) : row;
    for (let i = 0; i < row.length; i++) {
      const error = above[i] + 2 * row[i] + below[i];
      squares += error * error;
    }
    [above, row] = [row, below];
  }
  return squares / KERNEL_SUM ** 2;
}

function errorsBlurredAlongRow({ width, rgba }: Image, shown: ShownImage, y: number): Float32Array {
  const blurred = new Float32Array(3 * width);
  const errorAt = (at: number): number => shown.rgba[at] - rgba[at];
  for (let x = 0; x < width; x++) {
    const [left, right] = [x > 0 ? 4 : 0, x + 1 < width ? 4 : 0];
    for (let component = 0; component < 3; component++) {
      const at = 4 * (y * width + x) + component;
      blurred[3 * x + component] = errorAt(at - left) + 2 * errorAt(at) + errorAt(at + right);
    }
  }
  return blurred;
}
