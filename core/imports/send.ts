import type { ImportUpload, NewImportUpload } from "../api/imports.ts";
import { entryPath } from "../text/entry-path.ts";

// What the app and the CLI share of sending something to be imported.

/** Whether a path is `.git`, `node_modules` or the like, which is not worth sending. */
export const isLitter = (path: string): boolean => entryPath(path).kind === "litter";

export interface PartSender {
  post(path: "/api/me/import/uploads", file: NewImportUpload): Promise<{ upload: ImportUpload }>;
  /** Sends that range of the file as the body of a `PUT`. `sentBefore` is for its progress bar. */
  putPart(
    path: `/api/me/import/uploads/${number}/parts/${number}`,
    range: { start: number; end: number },
    sentBefore: number,
  ): Promise<unknown>;
}

/** Sends the parts of a file that the site does not have yet, and gives the upload's id. */
export async function sendInParts(sender: PartSender, file: NewImportUpload): Promise<number> {
  const { upload } = await sender.post("/api/me/import/uploads", file);
  const parts = upload.missingParts.map((number) => ({
    number,
    start: (number - 1) * upload.partBytes,
    end: Math.min(file.bytes, number * upload.partBytes),
  }));
  let sent = parts.reduce((bytes, { start, end }) => bytes - (end - start), file.bytes);
  for (const { number, start, end } of parts) {
    await sender.putPart(`/api/me/import/uploads/${upload.id}/parts/${number}`, { start, end }, sent);
    sent += end - start;
  }
  return upload.id;
}
