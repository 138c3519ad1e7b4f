/** FontFiles. Qt takes sizes and characters from QML, which we do not compile, so `Rsrcd.` properties give them. */
import { z } from "zod";
import { FONT_DEPTHS, MAX_PIXEL_SIZE, MAX_SIZES, PRINTABLE_ASCII } from "../../codecs/font/format.ts";
import { assetName } from "../../plan/asset_name.ts";
import { DEFAULT_BOARD } from "../../boards/known_boards.ts";
import { characterRange, type FontRecipe, fontRecipe, whyStoredAsIs } from "../../plan/font_recipe.ts";
import type { Placement } from "../../plan/placement.ts";
import type { ListedFile } from "./file_finder.ts";
import { placeOutsideResources } from "./place_resource.ts";
import type { FilesNode } from "./read_project.ts";
import { plainName, type Planning } from "./resources.ts";
import type { Settings } from "./settings.ts";
import { allocationType, allOfType, anything, flag, numeric, sectionName, text, wholeNumber } from "./values.ts";

const fontCachePolicy = z.enum(["OnStartup", "NoCaching"]);

/** One value stands for a list of one. */
function listOf<Item>(list: z.ZodType<Item[]>): z.ZodType<Item[]> {
  return z.preprocess((value) => Array.isArray(value) ? value : [value], list);
}

export const FONT_PROPERTIES = {
  fontEngine: z.enum(["Static", "Spark"]),
  defaultFontQuality: z.enum(["VeryLow", "VeryHigh"]),
  autoGenerateGlyphs: flag,
  glyphsCachePolicy: fontCachePolicy,
  glyphsStorageSection: sectionName,
  glyphsRuntimeAllocationType: allocationType,
  fontFilesCachePolicy: fontCachePolicy,
  fontFilesStorageSection: sectionName,
  fontFilesRuntimeAllocationType: allocationType,
  "Rsrcd.pixelSizes": listOf(z.array(wholeNumber(1, MAX_PIXEL_SIZE)).max(MAX_SIZES)),
  "Rsrcd.bitsPerPixel": numeric(z.literal(FONT_DEPTHS, "Use 1, 2, 4 or 8.")),
  "Rsrcd.ranges": listOf(z.array(characterRange)),
  "Rsrcd.text": text,
  "Rsrcd.hinting": fontRecipe.shape.hinting.unwrap(),
  "Rsrcd.kerning": flag,
  "Rsrcd.style": fontRecipe.shape.style.unwrap(),
  "Rsrcd.plainRows": flag,
  "Rsrcd.fontName": text.refine((name) => plainName(name) !== "" && !name.includes("\0"), "This cannot be a name."),
  // For Qt's QML compiler, and for its text engine on the device.
  ...allOfType(anything, [
    "addDefaultFonts",
    "complexTextRendering",
    "defaultFontFamily",
    "fontCachePrealloc",
    "fontCachePriming",
    "fontCacheSize",
    "fontHeapPrealloc",
    "fontHeapSize",
    "fontVectorOutlinesDrawing",
    "glyphsLayoutCacheSize",
    "maxParagraphSize",
  ]),
};

const FONT_NAME = /\.(ttf|otf|ttc|otc|pfa|pfb|fmp)$/i;
const SPARK_NOTE = "Stored as it is: the Spark engine renders it on the device.";

export function planFontFiles(nodes: FilesNode[], translations: ListedFile[], planning: Planning): void {
  const { finder, resources, application } = planning;
  for (const node of nodes) {
    const settings = { ...application, ...node.settings };
    const recipe = recipeOf(settings);
    const textFiles = settings.autoGenerateGlyphs?.value === false ? [] : translations;
    for (const file of finder.list(node, FONT_NAME)) {
      const note = settings.fontEngine?.value === "Spark" ? SPARK_NOTE : whyStoredAsIs(file.path, recipe);
      if (note) {
        resources.add(plainName(file.path), [file], {
          recipe: { format: "copy" },
          placement: placeFile(settings),
          note,
        });
      } else {
        const name = plainName(settings["Rsrcd.fontName"]?.value ?? assetName(file.path, recipe, DEFAULT_BOARD));
        resources.add(name, [file, ...textFiles], { recipe, placement: placeGlyphs(settings) });
      }
    }
  }
}

function recipeOf(settings: Settings): FontRecipe {
  const text = settings["Rsrcd.text"]?.value;
  return fontRecipe.parse({
    format: "font",
    sizes: settings["Rsrcd.pixelSizes"]?.value,
    bitsPerPixel: settings["Rsrcd.bitsPerPixel"]?.value ?? (settings.defaultFontQuality?.value === "VeryLow" ? 1 : 8),
    ranges: settings["Rsrcd.ranges"]?.value ?? (text === undefined ? [PRINTABLE_ASCII] : []),
    text,
    hinting: settings["Rsrcd.hinting"]?.value,
    kerning: settings["Rsrcd.kerning"]?.value,
    style: settings["Rsrcd.style"]?.value,
    plainRows: settings["Rsrcd.plainRows"]?.value,
  });
}

function placeFile(settings: Settings): Placement {
  const { fontFilesStorageSection: section, fontFilesRuntimeAllocationType: type } = settings;
  return placeOutsideResources(section?.value, settings.fontFilesCachePolicy?.value ?? "NoCaching", type?.value);
}

function placeGlyphs(settings: Settings): Placement {
  const { glyphsStorageSection: section, glyphsRuntimeAllocationType: type } = settings;
  return placeOutsideResources(section?.value, settings.glyphsCachePolicy?.value ?? "OnStartup", type?.value);
}
