import { isLitter } from "#core/imports/send.ts";
import { MiB } from "#core/units.ts";

/** A file that was picked or dropped, with its path from the folder that was. */
export interface Chosen {
  path: string;
  file: File;
}

export interface Sendable {
  filename: string;
  content: Blob;
  resumeKey: string;
}

export function pickedFiles(files: FileList | null): Chosen[] {
  return Array.from(files ?? [], (file) => ({ path: file.webkitRelativePath || file.name, file }));
}

async function* filesUnder(entry: FileSystemEntry): AsyncGenerator<Chosen> {
  if (isLitter(entry.name)) return;
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    yield { path: entry.fullPath.slice(1), file };
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  // A folder's entries come about a hundred at a time.
  const more = (): Promise<FileSystemEntry[]> =>
    new Promise((resolve, reject) => reader.readEntries(resolve, reject));
  for (let entries = await more(); entries.length > 0; entries = await more()) {
    for (const child of entries) yield* filesUnder(child);
  }
}

/** Call it during the `drop` event: afterwards the browser no longer gives the entries out. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<Chosen[]> {
  const entries = Array.from(items).flatMap((item) => item.webkitGetAsEntry() ?? []);
  const chosen = entries.length > 0 ? [] : pickedFiles(files);
  for (const entry of entries) for await (const file of filesUnder(entry)) chosen.push(file);
  return chosen;
}

/** The ZIP is gathered in blobs of this size, which the browser can keep on disk. */
const BLOB_BYTES = 8 * MiB;

/** One file goes as it is. A folder, or several files, go as a ZIP. Undefined when there is nothing to send. */
export async function toSendable(
  all: Chosen[],
  onPacked: (files: number, total: number) => void,
): Promise<Sendable | undefined> {
  const chosen = all.filter(({ path }) => !isLitter(path));
  const [first] = chosen;
  if (!first || chosen.every(({ file }) => file.size === 0)) return undefined;
  const [top = "", ...below] = first.path.split("/");
  if (chosen.length === 1 && below.length === 0) {
    return { filename: top, content: first.file, resumeKey: `${first.file.lastModified}` };
  }
  const files = chosen.map(({ path, file }) => ({
    name: path,
    modifiedAt: file.lastModified,
    open: () => file.stream(),
  }));
  const [{ packFolder }, { crc32 }] = await Promise.all([
    import("#core/imports/pack.ts"),
    import("#core/zip/crc32.ts"),
  ]);
  const blobs: Blob[] = [];
  let held: BlobPart[] = [];
  let [bytes, checksum] = [0, 0];
  for await (const chunk of packFolder(files, (packed) => onPacked(packed, files.length))) {
    held.push(chunk as Uint8Array<ArrayBuffer>);
    checksum = crc32(chunk, checksum);
    bytes += chunk.length;
    if (bytes < BLOB_BYTES) continue;
    blobs.push(new Blob(held));
    [held, bytes] = [[], 0];
  }
  const filename = `${below.length > 0 ? top : "files"}.zip`;
  return { filename, content: new Blob([...blobs, ...held]), resumeKey: `${checksum}` };
}
