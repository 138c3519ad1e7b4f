/** The last stage of a build: converted assets in, checked output files out. */
import type { ConvertedAsset } from "../assets/convert_asset.ts";
import type { BuiltAsset, Packed, Packer } from "../containers/container.ts";
import { packFiles } from "../containers/pack_files.ts";
import { packRsrcfs } from "../containers/pack_rsrcfs.ts";
import { type Fault, RsrcError } from "../errors.ts";
import { assetEntry, sectionEntry } from "../output/report.ts";
import type { Report } from "../output/report_schema.ts";
import { type OutputOptions, writeOutput } from "../output/write_output.ts";
import { writeZip } from "../output/zip.ts";
import type { ContainerKind, Plan } from "../plan/plan.ts";
import type { NamedFile } from "../upload/file_set.ts";

export interface AssembleOptions extends OutputOptions {
  strict: boolean;
  /** Put the many files of `files` and `bundle` into one zip archive. */
  zip: boolean;
}

/** One per planned asset, in the plan's order. */
export type Conversion = ConvertedAsset & { savingAtW12?: number };

export interface BuildResult {
  files: NamedFile[];
  report: Report;
}

const PACKERS: Record<ContainerKind, Packer> = { files: packFiles, rsrcfs: packRsrcfs };

export function assemble(
  { plan, conversions, options }: { plan: Plan; conversions: Conversion[]; options: AssembleOptions },
): BuildResult {
  const assets = plan.assets.map((asset, index) => ({ ...asset, ...conversions[index] }));
  const packed = PACKERS[plan.container](assets, plan);
  const report = makeReport(plan, assets, packed);
  if (options.strict && report.warnings.length > 0) throw new RsrcError("check_failed", report.warnings);
  const files = writeOutput(packed, report, options);
  const zipped = options.zip && (options.output === "files" || options.output === "bundle");
  return { files: zipped ? [{ path: `${options.output}.zip`, bytes: writeZip(files) }] : files, report };
}

function makeReport(plan: Plan, assets: (BuiltAsset & Conversion)[], packed: Packed): Report {
  const sectionOf = new Map(
    packed.sections.flatMap(({ name, contents }) => contents.map((entry) => [entry.name, name])),
  );
  const assetWarnings = assets.flatMap(({ sources, warnings }) =>
    warnings.map((message) => ({ file: sources[0], message }))
  );
  return {
    container: plan.container,
    board: plan.board.name,
    assets: assets.map((asset) => ({
      ...assetEntry({ ...asset, source: asset.sources[0], section: sectionOf.get(asset.name) ?? null }),
      savingAtW12: asset.savingAtW12,
    })),
    sections: packed.sections.map(sectionEntry),
    skipped: plan.skipped,
    warnings: [...plan.warnings, ...assetWarnings, ...flashWarnings(plan, packed)],
    simulation: null,
  };
}

function flashWarnings({ container, board }: Plan, { sections }: Packed): Fault[] {
  if (container !== "rsrcfs" || sections[0].bytes.length <= board.flashBytes) return [];
  const size = sections[0].bytes.length;
  return [{
    message: `The resources take ${size} bytes, and "${board.name}" usually has ${board.flashBytes} of flash.`,
  }];
}
