import { decodeLha, isLha } from "../../codecs/lha/mod.ts";
import { isPackedFile, readPackedFile } from "../../containers/packed_file.ts";
import { type Limits, overLimit } from "../../limits.ts";
import type { CopyRecipe } from "../../plan/recipes.ts";
import type { AssetEncoder } from "../asset_kind.ts";
import { unpackPayload } from "../payload.ts";

/** A source that is already compressed would not shrink again, so compression starts from what it holds. */
export const encodeCopy: AssetEncoder<CopyRecipe> = ([{ bytes }], _recipe, { compressed, limits }) => (
  { bytes: compressed ? unpackSource(bytes, limits) : bytes }
);

/** The content of an LHA or standalone heatshrink file. Any other file is returned as it is. */
export function unpackSource(bytes: Uint8Array, limits: Limits): Uint8Array {
  if (isLha(bytes)) return decodeLha(bytes, limits);
  if (!isPackedFile(bytes)) return bytes;
  const payload = readPackedFile(bytes);
  if (payload.rawSize > limits.unpackedBytes) throw overLimit("unpackedBytes", limits, "The unpacked file");
  return unpackPayload(payload);
}
