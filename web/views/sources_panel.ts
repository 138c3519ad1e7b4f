/** The ways to get sources into the page: a drop anywhere on it, the file dialogs, and the examples. */
import { byId, element } from "../dom.ts";
import { chosenFiles, droppedFiles } from "../project/picked_files.ts";
import { exampleSources, pickedSources, type Sources } from "../project/sources.ts";
import { counted } from "../wording.ts";

export type LoadSources = (signal: AbortSignal) => Promise<Sources>;

export function onSourcesPicked(open: (load: LoadSources) => void): void {
  for (const id of ["files", "folder"]) {
    const input = byId(id, "input");
    byId(`choose-${id}`).addEventListener("click", () => input.click());
    input.addEventListener("change", () => {
      const picked = chosenFiles(input.files!);
      // Otherwise picking the same files again would be no change.
      input.value = "";
      open((signal) => pickedSources(picked, signal));
    });
  }
  const holdsFiles = (event: DragEvent): boolean => event.dataTransfer?.types.includes("Files") ?? false;
  const highlight = (on: boolean): boolean => document.body.classList.toggle("dragging", on);
  document.addEventListener("dragover", (event) => highlight(holdsFiles(event)) && event.preventDefault());
  document.addEventListener("dragleave", () => highlight(false));
  document.addEventListener("drop", (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    highlight(false);
    const picked = droppedFiles(event.dataTransfer!);
    open(async (signal) => pickedSources(await picked, signal));
  });
}

export function offerExamples(names: string[], open: (load: LoadSources) => void): void {
  byId("examples").append(...names.map((name) => {
    return element("button", { type: "button", onclick: () => open((signal) => exampleSources(name, signal)) }, name);
  }));
}

export function showSources({ title, files }: Sources): void {
  byId("sources").replaceChildren(element("b", {}, title), ` · ${counted(files.size, "file")}`);
}
