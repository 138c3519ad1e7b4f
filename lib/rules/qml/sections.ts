/** Each section's version and byte order. */
import { compareNames } from "../../bytes/bytes.ts";
import type { SectionSettings } from "../../plan/placement.ts";
import type { PlannedAsset } from "../../plan/plan.ts";
import { nearestWord } from "../../text/suggest.ts";
import type { PlanDraft } from "../plan_draft.ts";
import type { Planning } from "./resources.ts";
import { describeOrigin, LEVELS, type Setting, type Settings } from "./settings.ts";

/** `declared` holds the ResourceStorageSection nodes, the board's first. */
export function planSections(
  assets: PlannedAsset[],
  declared: Settings[],
  { application, draft }: Planning,
): SectionSettings[] {
  const names = new Set(assets.flatMap(({ placement }) => placement!.asFile ? [] : [placement!.section]));
  const versions = sectionVersions(declared, draft);
  const swapped = application.platformByteSwapResourceStorageSections;
  for (const [name, section] of versions) checkUse(name, section.name!, names, draft);
  for (const name of new Set(swapped?.value)) checkUse(name, swapped!, names, draft);
  return [...names].sort(compareNames).map((name) => ({
    name,
    ...versionOf(versions.get(name) ?? {}),
    byteSwap: swapped?.value.includes(name) ?? false,
  }));
}

function versionOf({ majorVersion, minorVersion }: Settings): Pick<SectionSettings, "majorVersion" | "minorVersion"> {
  return { majorVersion: majorVersion?.value ?? 0, minorVersion: minorVersion?.value ?? 0 };
}

function sectionVersions(declared: Settings[], draft: PlanDraft): Map<string, Settings> {
  const versionText = (section: Settings): string => Object.values(versionOf(section)).join(".");
  const versions = new Map<string, Settings>();
  for (const section of declared) {
    const { value: name, origin, level } = section.name!;
    const earlier = versions.get(name);
    if (!earlier || earlier.name!.level < level) versions.set(name, section);
    else if (versionText(earlier) !== versionText(section)) {
      const other = `${versionText(earlier)} at ${describeOrigin(earlier.name!.origin)}`;
      draft.fail(origin, `The section "${name}" has version ${versionText(section)} here and ${other}. Keep one.`);
    }
  }
  return versions;
}

/** A board describes sections that an application need not use. */
function checkUse(name: string, { level, origin }: Setting, used: Set<string>, draft: PlanDraft): void {
  if (used.has(name) || level === LEVELS.board || draft.failed) return;
  const nearest = nearestWord(name, [...used]);
  const advice = nearest ? ` Did you mean "${nearest}"?` : "";
  draft.warn(origin, `No resource is in the section "${name}", so this has no effect on it.${advice}`);
}
