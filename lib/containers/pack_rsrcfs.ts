import { readBackFailure } from "../errors.ts";
import { type Packer, samePayload } from "./container.ts";
import { readRsrcfs, writeRsrcfs } from "./rsrcfs.ts";

export const packRsrcfs: Packer = (assets) => {
  const bytes = writeRsrcfs(assets);
  const { entries, size } = readRsrcfs(bytes);
  const intact = size === bytes.length && entries.length === assets.length &&
    entries.every(({ name, payload }, i) => name === assets[i].name && samePayload(payload, assets[i].payload));
  if (!intact) throw readBackFailure("The resource file system");
  return { sections: [{ name: "rsrc", filename: "rsrc.bin", bytes, contents: entries }], files: [] };
};
