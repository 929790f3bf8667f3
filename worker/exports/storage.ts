import { eq } from "drizzle-orm";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { retrying, rootMessage } from "../platform/faults.ts";
import { objectName, userPrefix } from "../platform/object-keys.ts";
import { evenWhenFull } from "./spare-room.ts";
import { type ExportTaskRow, exportTasks } from "./table.ts";

type Stored = Pick<ExportTaskRow, "id" | "userId" | "keyPart" | "uploadId">;

export const archiveKey = (task: Omit<Stored, "uploadId">): string =>
  `${userPrefix(task.userId)}exports/${objectName(task)}.zip`;

/** R2's NoSuchUpload and InvalidPart: the upload has lapsed, or a replaced instance overwrote a part. */
export const isUploadLost = (error: unknown): boolean => /\(1002[45]\)/.test(rootMessage(error));

/** Removes a task's bytes from R2, whether they are parts or a finished archive. */
export async function removeBytes(env: Env, task: Stored): Promise<void> {
  const key = archiveKey(task);
  const { uploadId } = task;
  try {
    if (uploadId !== null) await retrying(() => env.BUCKET.resumeMultipartUpload(key, uploadId).abort());
  } catch (error) {
    if (!isUploadLost(error)) throw error;
  } finally {
    // After the abort, so that nothing can complete it any more, and also when the abort has failed.
    await retrying(() => env.BUCKET.delete(key));
  }
}

/** Removes the bytes, and only then forgets that there were any. */
export async function releaseStorage(env: Env, db: Database, task: Stored): Promise<void> {
  await removeBytes(env, task);
  await evenWhenFull(db, () =>
    db.update(exportTasks).set({ uploadId: null }).where(eq(exportTasks.id, task.id)),
  );
}
