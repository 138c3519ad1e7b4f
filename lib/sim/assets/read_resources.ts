import type { Board } from "../../boards/board.ts";
import { compareNames } from "../../bytes/bytes.ts";
import { RsrcError } from "../../errors.ts";
import { AssetOpener } from "../../inspect/asset_opener.ts";
import { uploadedTree } from "../../inspect/file_tree.ts";
import type { Holdings } from "../../inspect/holdings.ts";
import { openFile } from "../../inspect/open_file.ts";
import { openTree } from "../../inspect/open_tree.ts";
import { type Limits, overLimit } from "../../limits.ts";
import { archiveKind } from "../../upload/archive_kind.ts";
import type { NamedFile } from "../../upload/file_set.ts";
import { type DeviceAsset, deviceAsset } from "./device_asset.ts";

/** Decodes every asset of the outputs, which are taken in the order of their section names, not of the upload. */
export async function readResources(files: NamedFile[], board: Board, limits: Limits): Promise<DeviceAsset[]> {
  const outputs = new Map<string, Holdings>();
  for (const file of files) {
    const holdings = await open(file, limits);
    const name = holdings.binaries[0]?.opened.name ?? file.path;
    if (outputs.has(name)) throw new RsrcError("bad_upload", { file: file.path, message: `"${name}" is given twice.` });
    outputs.set(name, holdings);
  }
  const held = [...outputs.keys()].sort(compareNames).flatMap((name) => outputs.get(name)!.assets);
  if (held.length > limits.files) throw overLimit("files", limits, "The number of assets");
  const opener = new AssetOpener(limits, board);
  const assets: DeviceAsset[] = [];
  for (const { load } of held) {
    const { stored, facts } = await opener.open(await load());
    assets.push(deviceAsset(stored, facts));
  }
  return assets;
}

async function open(file: NamedFile, limits: Limits): Promise<Holdings> {
  if (archiveKind(file.bytes)) return openTree(await uploadedTree([], [file], limits), limits);
  return openFile(file, () => Promise.resolve(undefined), limits);
}
