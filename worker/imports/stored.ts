import type { StartedImport } from "#core/api/imports.ts";
import { type AppContext, originOf } from "../platform/context.ts";
import type { UploadRow } from "./table.ts";
import { allowOneMore, startTask } from "./tasks.ts";
import { addUpload } from "./uploads.ts";

/** Starts a preview of a file that is already in R2. From there on it is like one that was sent. */
export async function previewStored(
  c: AppContext,
  file: Pick<UploadRow, "userId" | "filename" | "bytes" | "borrowedKey">,
): Promise<StartedImport> {
  const { db } = c.var;
  const { userId, filename } = file;
  await allowOneMore(db, userId);
  const { id: uploadId } = await addUpload(c.env, db, { ...file, complete: true });
  return startTask(c.env, db, {
    userId,
    mode: "preview",
    filename,
    uploadId,
    origin: originOf(c),
    fetchMedia: false,
  });
}
