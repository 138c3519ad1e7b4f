/** TranslationFiles. A translation is stored as it is. */
import { placeOutsideResources } from "./place_resource.ts";
import type { FilesNode } from "./read_project.ts";
import { plainName, type Planning } from "./resources.ts";
import { warnUnused } from "./settings.ts";
import { flag, text, textList } from "./values.ts";

export const TRANSLATION_PROPERTIES = { omitSourceLanguage: flag };
export const TRANSLATION_PROJECT_PROPERTIES = {
  idBasedTranslations: flag,
  primaryLanguage: text,
  supportedLanguages: textList,
};

/** Takes all TranslationFiles nodes together, since an application has one set of languages. */
export function planTranslationFiles(nodes: FilesNode[], { draft, finder, resources, application }: Planning): void {
  for (const node of nodes) {
    const files = finder.list(node, /\.ts$/i);
    const placement = placeOutsideResources(node.settings);
    for (const file of files) resources.add(plainName(file.path), [file], { recipe: { format: "copy" }, placement });
    if (files.length === 0) continue;
    for (const setting of [node.settings.omitSourceLanguage, application.idBasedTranslations]) {
      if (setting?.value) warnUnused(setting, "translations are stored as they are.", draft);
    }
  }
}
