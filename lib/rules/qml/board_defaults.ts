/** Finds and reads BoardDefaults.qmlprojectconfig, which Qt's tools are told of and a project does not name. */
import { overLimit } from "../../limits.ts";
import { joinPath } from "../../upload/paths.ts";
import type { SourceTree } from "../../upload/source_tree.ts";
import type { PlanDraft } from "../plan_draft.ts";
import { isBoardDefaultsName, isProjectName } from "../rule_names.ts";
import { foldersAbove, namesIn, tolerant } from "./folder_search.ts";
import { type Project, readProject } from "./read_project.ts";

/** Qt keeps the file in platform/boards/VENDOR/BOARD/cmake. */
const MAX_FOLDERS_BELOW = 6;

export function readBoardDefaults(application: Project, draft: PlanDraft): Project | undefined {
  const { limits, boardDefaults } = draft.options;
  const path = boardDefaults ?? search(application, draft);
  if (path === undefined) return undefined;
  const bytes = draft.tree.read(path);
  if (bytes.length > limits.rulesBytes) throw overLimit("rulesBytes", limits, "The board's defaults file", path);
  const board = readProject({ path, bytes }, "board", draft);
  for (const { type, origin } of board.nodes) {
    draft.warn(origin, `${type} has no effect: a board's defaults give only MCU.Config.`);
  }
  return board;
}

/** Beside the project file, in its root, below either, or else in the nearest folder above. */
function search({ path, root }: Project, draft: PlanDraft): string | undefined {
  const tree = tolerant(draft.tree);
  const homes = [...new Set(["", root.folder])];
  const beside = homes.flatMap((folder) => filesIn(tree, folder));
  if (beside.length > 0) return beside[0];
  const below = filesBelow(tree, homes, draft.options.limits.files);
  if (below.length === 0) return foldersAbove(tree, "").flatMap((folder) => filesIn(tree, folder))[0];
  const chosen = chooseBoardDefaults(below, draft.options.selectors);
  if (chosen.length > 1) {
    const names = chosen.map((file) => `"${file}"`).join(", ");
    const advice = "Give the name of one's folder as a selector, or put that one beside the project file.";
    draft.fail({ file: path }, `There are defaults for several boards: ${names}. ${advice}`);
  }
  return chosen[0];
}

/** Each selector in turn keeps the files that have a folder of its name, if any do. */
function chooseBoardDefaults(paths: string[], selectors: readonly string[] = []): string[] {
  return selectors.reduce((left, selector) => {
    const kept = left.filter((path) => path.split("/").some((name) => name === selector || name === `+${selector}`));
    return kept.length > 0 ? kept : left;
  }, paths);
}

function filesIn(tree: SourceTree, folder: string): string[] {
  return namesIn(tree, folder, "file").filter(isBoardDefaultsName).map((name) => joinPath(folder, name));
}

function filesBelow(tree: SourceTree, tops: string[], maxFolders: number): string[] {
  const seen = new Set(tops.map((folder) => tree.locate(folder)));
  const folders = tops.map((folder) => ({ folder, depth: 0 }));
  const found: string[] = [];
  for (const { folder, depth } of folders) {
    // Defaults beside another project are that project's.
    if (!namesIn(tree, folder, "file").some(isProjectName)) found.push(...filesIn(tree, folder));
    if (depth === MAX_FOLDERS_BELOW || seen.size > maxFolders) continue;
    for (const child of namesIn(tree, folder, "folder").map((name) => joinPath(folder, name))) {
      if (!seen.has(tree.locate(child))) folders.push({ folder: child, depth: depth + 1 });
      seen.add(tree.locate(child));
    }
  }
  return found;
}
