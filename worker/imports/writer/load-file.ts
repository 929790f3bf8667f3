import { sha256Of } from "#core/archive/checksums.ts";
import { SatchelError } from "#core/errors.ts";
import type { SourceUpload } from "#core/imports/records.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { MiB } from "#core/units.ts";
import { type Chunks, collect } from "#core/zip/bytes.ts";
import { tidyFilename } from "../../media/filename.ts";
import { messages } from "../messages.ts";
import { fetchRemote } from "../remote/fetch.ts";
import type { Run } from "../run.ts";
import { lastPart } from "../source/files.ts";

export interface LoadedFile {
  upload: SourceUpload;
  filename: string;
  bytes: number;
  /** Of the file as its source has it, before any position is removed. */
  sha256: string;
  body(): Uint8Array | Chunks;
}

export type Loading = LoadedFile | { reason: Text };

/** A file up to this size is read once and held. A larger one is read twice: to hash it, and to store it. */
const HELD_BYTES = 4 * MiB;

/** A file that the user can be told about is a reason; a fault of the platform's is thrown. */
export function reasonOf(error: unknown): { reason: Text } {
  if (error instanceof SatchelError && error.status < 500 && error.code !== "UPLOAD_GONE")
    return { reason: error.text };
  throw error;
}

async function loadLocal({ files, isPreview }: Run, upload: SourceUpload, path: string): Promise<Loading> {
  const { lost, filename = "" } = upload.archived ?? {};
  if (lost) return { upload, filename: tidyFilename(filename), bytes: 0, sha256: lost, body: () => [] };
  const file = files.find(path);
  if (!file) return { reason: messages.notInUpload };
  if (file.bytes > limits.mediaBytes) return { reason: messages.largeFile };
  const needsReading = !(isPreview && file.sha256);
  const held = needsReading && file.bytes <= HELD_BYTES ? await collect(files.chunks(file)) : undefined;
  return {
    upload,
    filename: tidyFilename(upload.archived?.filename ?? lastPart(file.path)),
    bytes: file.bytes,
    sha256: file.sha256 ?? (await sha256Of(held ? [held] : files.chunks(file))),
    body: () => held ?? files.chunks(file),
  };
}

async function loadRemote(upload: SourceUpload, url: string): Promise<Loading> {
  const fetched = await fetchRemote(url);
  if (!fetched.ok) return { reason: messages.notFetched(fetched.reason) };
  const { bytes } = fetched;
  const filename = tidyFilename(fetched.filename);
  return { upload, filename, bytes: bytes.length, sha256: await sha256Of([bytes]), body: () => bytes };
}

/** A preview asks no other site for anything, and takes it that each file would arrive. */
export async function loadFile(run: Run, upload: SourceUpload): Promise<Loading> {
  const { link } = upload;
  if (link.to === "post") return { reason: messages.notInUpload };
  if (link.to === "file") return loadLocal(run, upload, link.path).catch(reasonOf);
  if (!run.isPreview) return loadRemote(upload, link.url);
  return { upload, filename: "remote", bytes: 0, sha256: link.url, body: () => [] };
}
