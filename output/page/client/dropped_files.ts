import type { PastedFile } from "../page_data.ts";

/** Chromium will not list a folder through `webkitGetAsEntry` on a page opened from a file, and has this instead. */
interface ChromiumItem extends DataTransferItem {
  getAsFileSystemHandle?(): Promise<FileSystemHandle>;
}

async function filesOfHandle(handle: FileSystemHandle, path: string = handle.name): Promise<PastedFile[]> {
  if (handle.kind === "file") return [{ path, content: await (handle as FileSystemFileHandle).getFile() }];
  const parts: PastedFile[][] = [];
  for await (const [name, inner] of handle as FileSystemDirectoryHandle) {
    parts.push(await filesOfHandle(inner, `${path}/${name}`));
  }
  return parts.flat();
}

async function filesOfEntry(entry: FileSystemEntry): Promise<PastedFile[]> {
  if (entry.isFile) {
    const content = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), content }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader(), parts: PastedFile[][] = [];
  // A folder's entries come a hundred at a time.
  while (true) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return parts.flat();
    parts.push(...await Promise.all(entries.map(filesOfEntry)));
  }
}

/** The files that were dropped or pasted, with all that is in the folders among them. */
export async function droppedFiles({ items }: DataTransfer): Promise<PastedFile[]> {
  const lists = [...items].filter(({ kind }) => kind === "file").map((item: ChromiumItem) => {
    const entry = item.webkitGetAsEntry(), file = item.getAsFile()!;
    if (!entry?.isDirectory) return [{ path: file.name, content: file }];
    return item.getAsFileSystemHandle?.().then(filesOfHandle) ?? filesOfEntry(entry);
  });
  return (await Promise.all(lists)).flat();
}
