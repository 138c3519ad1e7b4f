import { inspectUpload } from "../../lib/inspect/inspect.ts";
import { DEFAULT_LIMITS } from "../../lib/limits.ts";
import { fixturePath } from "../support/files.ts";
import { noise, pngOf, readFolder, toBytes } from "../support/uploads.ts";

/** What RsrcFileWriter made of golden/rsrcfs. */
export const TOOL_FOLDER = fixturePath("inspect/rsrc_file_writer");
export const TOOL_FILES = readFolder(TOOL_FOLDER);

export const LOGO = await pngOf(8, 6, (x, y) => [x % 2 * 255, y % 2 * 255, x > 3 ? 255 : 0, x + y > 0 ? 255 : 0]);

export const SOURCES = {
  "help.txt": "Press any key.\n".repeat(40),
  "empty.txt": "",
  "noise.dat": noise(700),
  "icons/Logo.png": LOGO,
  "icons/bär.png": await pngOf(12, 4, (x) => [x * 20, 0, 90]),
  "photo.png": await pngOf(16, 8, (x, y) => [x * 16, y * 32, 255 - x * y]),
};

const W8 = { windowBits: 8 };

export const kilipiliProject = (container) => ({
  ...SOURCES,
  "rsrcd.json": JSON.stringify({
    container,
    assets: [
      { files: "*.txt", format: "copy", compression: W8 },
      { files: "*.dat", format: "copy" },
      { files: "icons/Logo.png", format: "img", hwcolor: true },
      { files: "icons/*", format: "img", compression: W8 },
      { files: "photo.png", format: "ham", compression: W8 },
    ],
  }),
});

export const sectionsProject = (settings = {}, moreAssets = []) => ({
  ...SOURCES,
  "rsrcd.json": JSON.stringify({
    sections: { QulResourceData: { majorVersion: 2, minorVersion: 1, ...settings } },
    assets: [
      { files: "*.txt", format: "copy", compression: W8 },
      { files: "*.dat", format: "copy", alignment: 32, cachePolicy: "OnStartup" },
      { files: "icons/Logo.png", format: "picture", pixelFormat: "ARGB8888" },
      { files: "icons/*", format: "picture", pixelFormat: "RGB888RLE" },
      { files: "photo.png", format: "picture", pixelFormat: "RGB565", compression: W8 },
      ...moreAssets,
    ],
  }),
});

/** Inspects in this process. */
export const inspectBytes = (bytes, options = {}) =>
  inspectUpload({
    files: [{ path: "upload", bytes: toBytes(bytes) }],
    options: { limits: DEFAULT_LIMITS, ...options },
  });

export const withByte = (bytes, offset, value) => Uint8Array.from(bytes).fill(value, offset, offset + 1);
