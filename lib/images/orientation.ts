import { hasMagic } from "../bytes/bytes.ts";
import type { SourceImage } from "./image.ts";
import { pixelsOf } from "./samples.ts";
import { readTiffTag } from "./tiff_tags.ts";

const ORIENTATION_TAG = 274;

/** The orientation in an EXIF block, 1 to 8. Viewers show a picture with unreadable EXIF as stored, which is 1. */
export function exifOrientation(exif: Uint8Array): number {
  const [value] = readTiffTag(hasMagic(exif, "Exif\0\0") ? exif.subarray(6) : exif, ORIENTATION_TAG)?.values ?? [1];
  return value >= 1 && value <= 8 ? value : 1;
}

/** Turns and mirrors a picture that is stored in an EXIF orientation. */
export function upright(image: SourceImage, orientation: number): SourceImage {
  if (orientation === 1) return image;
  const { rgba, indexed } = image;
  const [width, height] = orientation > 4 ? [image.height, image.width] : [image.width, image.height];
  const fromRight = [2, 3, 7, 8].includes(orientation);
  const fromBottom = [3, 4, 6, 7].includes(orientation);
  const first = (fromRight ? image.width - 1 : 0) + (fromBottom ? (image.height - 1) * image.width : 0);
  const steps = [fromRight ? -1 : 1, fromBottom ? -image.width : image.width];
  const [stepX, stepY] = orientation > 4 ? steps.reverse() : steps;

  const turn = <Pixels extends Uint8Array | Int32Array>(source: Pixels): Pixels => {
    const turned = source.slice() as Pixels;
    for (let y = 0, to = 0; y < height; y++) {
      for (let x = 0; x < width; x++) turned[to++] = source[first + x * stepX + y * stepY];
    }
    return turned;
  };
  const turned = { ...image, width, height, rgba: new Uint8Array(turn(pixelsOf(rgba)).buffer) };
  return indexed ? { ...turned, indexed: { ...indexed, indices: turn(indexed.indices) } } : turned;
}
