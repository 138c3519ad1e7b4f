/** The files of a drop or a file dialog, each under its path from the folder that it was picked in. */

/** Left out of a folder, here and in the copied command. */
export const VERSION_CONTROL_FOLDER = ".git";

export type PickedFile = [path: string, file: File];

export function chosenFiles(list: FileList): PickedFile[] {
  return [...list].map((file): PickedFile => [file.webkitRelativePath || file.name, file])
    .filter(([path]) => !path.split("/").includes(VERSION_CONTROL_FOLDER));
}

/** Call it during the event: the browser empties `transfer` afterwards. */
export async function droppedFiles(transfer: DataTransfer): Promise<PickedFile[]> {
  const entries = [...transfer.items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (entries.length === 0) return chosenFiles(transfer.files);
  return (await Promise.all(entries.map(filesOf))).flat();
}

async function filesOf(entry: FileSystemEntry): Promise<PickedFile[]> {
  if (entry.name === VERSION_CONTROL_FOLDER) return [];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: PickedFile[][] = [];
  // A folder comes in batches, and an empty one ends it.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return files.flat();
    files.push(...await Promise.all(batch.map(filesOf)));
  }
}
