import {
  type CachePolicy,
  DEFAULT_ALIGNMENT,
  DEFAULT_ALLOCATION_TYPES,
  DEFAULT_SECTION,
  type Placement,
} from "../../plan/placement.ts";
import type { Settings } from "./settings.ts";

/** What the properties that images and binaries share say. */
export function placeResource(settings: Settings, cachePolicy: CachePolicy): Placement {
  return {
    section: settings.resourceStorageSection?.value ?? DEFAULT_SECTION,
    alignment: settings["Experimental.resourceAlignment"]?.value ?? DEFAULT_ALIGNMENT,
    cachePolicy,
    allocationType: settings.resourceRuntimeAllocationType?.value ?? DEFAULT_ALLOCATION_TYPES[cachePolicy],
    asFile: false,
  };
}

/** Fonts and translations are outside Qt's resource system, and have a section of their own by default. */
export function placeOutsideResources(section: string | undefined, cachePolicy: CachePolicy, type?: number): Placement {
  const usual = placeResource({}, cachePolicy);
  return { ...usual, section: section ?? "QulFontResourceData", allocationType: type ?? usual.allocationType };
}
