/** FontFiles. A font is stored as it is, which is what the Spark engine reads. */
import { z } from "zod";
import { DEFAULT_ALLOCATION_TYPES } from "../../plan/placement.ts";
import { placeOutsideResources } from "./place_resource.ts";
import type { FilesNode } from "./read_project.ts";
import { plainName, type Planning } from "./resources.ts";
import { type Settings, warnUnused } from "./settings.ts";
import { allocationType, allOfType, anything, flag, sectionName, text } from "./values.ts";

const fontCachePolicy = z.enum(["OnStartup", "NoCaching"]);

export const FONT_PROPERTIES = {
  fontEngine: z.enum(["Static", "Spark"]),
  defaultFontFamily: text,
  defaultFontQuality: text,
  addDefaultFonts: flag,
  autoGenerateGlyphs: flag,
  "Experimental.mergeStaticTextGlyphs": flag,
  glyphsCachePolicy: fontCachePolicy,
  glyphsStorageSection: sectionName,
  glyphsRuntimeAllocationType: allocationType,
  fontFilesCachePolicy: fontCachePolicy,
  fontFilesStorageSection: sectionName,
  fontFilesRuntimeAllocationType: allocationType,
  // For Qt's text engine on the device.
  ...allOfType(anything, [
    "complexTextRendering",
    "fontCachePrealloc",
    "fontCachePriming",
    "fontCacheSize",
    "fontHeapPrealloc",
    "fontHeapSize",
    "fontVectorOutlinesDrawing",
    "maxParagraphSize",
  ]),
};

const FONT_NAME = /\.(ttf|otf|ttc|pfa|pfb|fmp)$/i;

/** Takes all FontFiles nodes together, since an application has one set of fonts. */
export function planFontFiles(nodes: FilesNode[], planning: Planning): void {
  for (const node of nodes) {
    const settings = { ...planning.application, ...node.settings };
    const files = planning.finder.list(node, FONT_NAME);
    const cachePolicy = settings.fontFilesCachePolicy?.value ?? "NoCaching";
    const usual = placeOutsideResources(node.settings);
    const placement = {
      ...usual,
      section: settings.fontFilesStorageSection?.value ?? usual.section,
      cachePolicy,
      allocationType: settings.fontFilesRuntimeAllocationType?.value ?? DEFAULT_ALLOCATION_TYPES[cachePolicy],
    };
    for (const file of files) {
      planning.resources.add(plainName(file.path), [file], { recipe: { format: "copy" }, placement });
    }
    if (files.length > 0) warnAboutGlyphs(settings, planning);
  }
}

function warnAboutGlyphs(settings: Settings, { draft }: Planning): void {
  if (settings.fontEngine?.value === "Spark") return;
  const unused = [
    settings.fontEngine,
    settings.defaultFontFamily,
    settings.defaultFontQuality,
    settings.addDefaultFonts,
    settings.autoGenerateGlyphs,
    settings["Experimental.mergeStaticTextGlyphs"],
    settings.glyphsCachePolicy,
    settings.glyphsStorageSection,
    settings.glyphsRuntimeAllocationType,
  ];
  for (const setting of unused.filter((setting) => setting?.value)) {
    warnUnused(setting, "the listed fonts are stored as they are, and no glyphs are rendered.", draft);
  }
}
