/** What each file under `kinds/` provides: an encoder, and beside it the reader that inspection and reports use. */
import type { Board } from "../boards/board.ts";
import type { Effort } from "../effort.ts";
import type { Image } from "../images/image.ts";
import type { Limits } from "../limits.ts";
import type { NamedFile } from "../upload/file_set.ts";

export interface EncodeContext {
  board: Board;
  effort: Effort;
  limits: Limits;
  /** Whether the rule asks for heatshrink, which is applied afterwards. */
  compressed: boolean;
}

/**
 * Converts an asset's sources, and reads the result back before returning it. The result is cached by content, so
 * paths may appear in errors only.
 */
export type AssetEncoder<R> = (
  sources: NamedFile[],
  recipe: R,
  context: EncodeContext,
) => EncodedAsset | Promise<EncodedAsset>;

/** An asset as firmware sees it after heatshrink is undone. */
export interface AssetContent {
  bytes: Uint8Array;
  /** How to read `bytes`, for content without a header of its own. Only a section binary has a place for it. */
  descriptor?: Uint8Array;
}

export interface EncodedAsset extends AssetContent {
  warnings?: string[];
  sideFiles?: SideFile[];
}

export interface SideFile {
  /** Replaces the extension of the asset's name: "-in.png". */
  suffix: string;
  bytes: Uint8Array;
}

export interface AssetReader {
  matches(content: AssetContent): boolean;
  /** Throws a `FormatError` for damaged content. */
  describe(content: AssetContent, context: ReadContext): AssetFacts | Promise<AssetFacts>;
  /** The picture that the device shows, for kinds that have one. */
  render?(content: AssetContent, context: ReadContext): Image | Promise<Image>;
}

export type ReadContext = Pick<EncodeContext, "board" | "limits">;

export type Detail = string | number | boolean | null | Detail[] | { [key: string]: Detail };

export interface AssetFacts {
  encoding: string;
  width?: number;
  height?: number;
  /** Further members of the asset's entry in a report. */
  details?: Record<string, Detail>;
  /** What the device takes from its heap to use the asset, in order, besides opening and unpacking the file. */
  allocations: Allocation[];
}

export interface Allocation {
  purpose: string;
  bytes: number;
  /** Held while the asset is in use. The others are freed once it is loaded. */
  kept: boolean;
}
