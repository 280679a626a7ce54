/** Files come in by drop or by dialog, and are only ever handed to the library's workers. */
import { byId } from './dom.js';

/** By path below the folder that was given. */
export type Files = Record<string, File>;

export function onFiles(take: (files: Files) => void, fail: (error: Error) => void): void {
  for (const id of ['files', 'folder']) {
    const input = byId<HTMLInputElement>(id);
    byId(`choose-${id}`).onclick = () => input.click();
    input.onchange = () => {
      take(Object.fromEntries(Array.from(input.files ?? [], (file) => [file.webkitRelativePath || file.name, file])));
      // The same file may be chosen again.
      input.value = '';
    };
  }

  const highlight = (on: boolean): void => void document.body.classList.toggle('dropping', on);
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener('dragleave', (event) => highlight(event.relatedTarget !== null));
  addEventListener('drop', (event) => {
    const items = [...(event.dataTransfer?.items ?? [])].filter(({ kind }) => kind === 'file');
    highlight(false);
    if (items.length === 0) return;
    event.preventDefault();
    Promise.all(items.map(filesOfItem)).then((lists) => take(Object.fromEntries(lists.flat())), fail);
  });
}

async function filesOfItem(item: DataTransferItem): Promise<[string, File][]> {
  const entry = item.webkitGetAsEntry();
  if (entry?.isDirectory) return filesBelow(entry);
  const file = item.getAsFile();
  return file ? [[file.name, file]] : [];
}

async function filesBelow(entry: FileSystemEntry): Promise<[string, File][]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [[entry.fullPath.slice(1), file]];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const children: FileSystemEntry[] = [];
  // A reader gives a hundred or so at a time.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return (await Promise.all(children.map(filesBelow))).flat();
    children.push(...batch);
  }
}
