import { enclosingBox } from "../../codecs/picture/boxes.ts";
import { checkPicture } from "../../codecs/picture/check_picture.ts";
import { chooseEncoding } from "../../codecs/picture/choose_encoding.ts";
import { contentOf } from "../../codecs/picture/content.ts";
import { decodeFrame, renderPicture } from "../../codecs/picture/decode_picture.ts";
import { isPictureDescriptor, type Picture, readDescriptor } from "../../codecs/picture/descriptor.ts";
import { storePicture } from "../../codecs/picture/encode_picture.ts";
import { PIXEL_FORMATS } from "../../codecs/picture/pixel_formats.ts";
import { readFrames } from "../../codecs/picture/source_frames.ts";
import { checkPixelLimit } from "../../images/image.ts";
import { sniffImageFormat } from "../../images/sniff.ts";
import type { PictureRecipe } from "../../plan/picture_recipe.ts";
import type { AssetEncoder, AssetReader, Detail } from "../asset_kind.ts";

export const encodePicture: AssetEncoder<PictureRecipe> = async (sources, recipe, { limits, compressed }) => {
  const frames = await readFrames(sources, recipe, limits);
  const content = contentOf(frames, sources.every(({ bytes }) => sniffImageFormat(bytes) === "svg"));
  const { candidates, warnings } = chooseEncoding(content, recipe, compressed);
  const results = await Promise.all(candidates.map((encoding) => storePicture(frames, encoding, recipe, limits)));
  const smallest = results.reduce((best, result) => result.bytes.length < best.bytes.length ? result : best);
  checkPicture(smallest, frames, limits);
  return { ...smallest, warnings };
};

export const pictureReader: AssetReader = {
  matches: ({ descriptor }) => descriptor !== undefined && isPictureDescriptor(descriptor),
  describe({ bytes, descriptor }, { limits }) {
    const picture = readDescriptor(descriptor!, bytes.length);
    const { format, png, width, height, frames } = picture;
    checkPixelLimit(width * frames.length, height, limits);
    // Any bytes are good rows of a plain format, but only decoding shows damage in the others.
    if (png || PIXEL_FORMATS[format].rle) { for (const frame of frames) decodeFrame(bytes, picture, frame, limits); }
    return {
      encoding: png ? "PNG" : format,
      width,
      height,
      details: detailsOf(picture, bytes.length),
      allocations: [],
    };
  },
  render: ({ bytes, descriptor }, { limits }) =>
    renderPicture(bytes, readDescriptor(descriptor!, bytes.length), limits),
};

function detailsOf(picture: Picture, payloadSize: number): Record<string, Detail> {
  const { format, png, premultiplied, color, rotation, frames } = picture;
  const stored = [...new Map(frames.map((frame) => [frame.offset, frame])).values()];
  return {
    pixelFormat: format,
    crop: { ...enclosingBox(frames) },
    stride: frames.reduce((most, { stride }) => Math.max(most, stride), 0),
    frames: frames.length,
    storedFrames: stored.length,
    premultiplied,
    color: color === undefined ? null : `#${color.toString(16).padStart(6, "0")}`,
    rotation,
    // RLE is drawn as it is stored, also from a copy in RAM.
    decodedSize: png ? stored.reduce((total, { stride, height }) => total + stride * height, 0) : payloadSize,
  };
}
