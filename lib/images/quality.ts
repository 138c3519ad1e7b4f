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
    blurredPsnr: decibels(blurredMeanSquare(source, shown)),
    outliersPer10k: outliers * 10_000 / pixels,
  };
}

function decibels(meanSquare: number): number {
  return 10 * Math.log10(255 * 255 / meanSquare);
}

/** Leaves out the border, where the kernel does not fit. Along a side of under three pixels nothing is blurred. */
function blurredMeanSquare(source: Image, shown: ShownImage): number {
  const { width, height } = source;
  const [borderX, borderY] = [width < 3 ? 0 : 1, height < 3 ? 0 : 1];
  const [across, down] = [4 * borderX, 4 * width * borderY];
  const errorAt = (at: number): number => shown.rgba[at] - source.rgba[at];
  const alongRow = (at: number): number => errorAt(at - across) + 2 * errorAt(at) + errorAt(at + across);
  let squares = 0;
  for (let y = borderY; y < height - borderY; y++) {
    for (let x = borderX; x < width - borderX; x++) {
      for (let at = 4 * (y * width + x), end = at + 3; at < end; at++) {
        const error = (alongRow(at - down) + 2 * alongRow(at) + alongRow(at + down)) / KERNEL_SUM;
        squares += error * error;
      }
    }
  }
  return squares / (3 * (width - 2 * borderX) * (height - 2 * borderY));
}
