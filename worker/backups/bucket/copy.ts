import { and, desc, eq, isNotNull, isNull, type SQL } from "drizzle-orm";
import type { Bucket } from "#core/api/backups.ts";
import { MiB } from "#core/units.ts";
import { readRange } from "#core/zip/source.ts";
import { archiveKey } from "../../exports/storage.ts";
import { objectSource } from "../../imports/source/objects.ts";
import { eachAlone } from "../../platform/chores.ts";
import type { Database } from "../../platform/database.ts";
import type { JobContext } from "../../platform/jobs/job.ts";
import { among } from "../../platform/statements.ts";
import type { Kept } from "../kept.ts";
import { messages } from "../messages.ts";
import { backupCopies } from "../table.ts";
import { BucketError, hasS3Code } from "./refusals.ts";
import { BucketFile, md5Of, placeOf } from "./s3.ts";

// S3 takes 10,000 parts of at least 5 MiB, and R2 wants them all of one size.
const SMALLEST_PART = 8 * MiB;
const MOST_PARTS = 9_000;
const PRUNED_A_STEP = 20;

export interface Copying {
  copyId: number;
  name: string;
  uploadId: string;
  partBytes: number;
  sent: number;
  completed: boolean;
  checked: number;
}

const isAt = (userId: number, bucket: Bucket): SQL | undefined =>
  and(eq(backupCopies.userId, userId), eq(backupCopies.place, placeOf(bucket)));

/** The copies in this bucket that have been read back, newest first. */
export function copiesIn(
  db: Database,
  userId: number,
  bucket: Bucket,
): Promise<(typeof backupCopies.$inferSelect)[]> {
  return db
    .select()
    .from(backupCopies)
    .where(and(isAt(userId, bucket), isNull(backupCopies.uploadId)))
    .orderBy(desc(backupCopies.id));
}

export const forgetParts = (sql: SqlStorage): unknown => sql.exec("drop table if exists backup_parts");

export async function beginCopy(
  { db, sql, userId }: JobContext,
  bucket: Bucket,
  backup: Kept,
): Promise<Copying> {
  // The random part keeps apart two sites, or two authors, that share a folder.
  const name = `satchel-${backup.exportCutoffAt.slice(0, 19).replaceAll(":", "")}Z-${crypto.randomUUID().slice(0, 8)}.zip`;
  const uploadId = await new BucketFile(bucket, name).begin();
  const { id } = await db
    .insert(backupCopies)
    .values({ userId, backupId: backup.id, place: placeOf(bucket), name, uploadId })
    .returning()
    .get();
  forgetParts(sql);
  sql.exec("create table backup_parts (number integer primary key, etag text, md5 text)");
  const partBytes = Math.max(SMALLEST_PART, Math.ceil(backup.totalBytes / MOST_PARTS / MiB) * MiB);
  return { copyId: id, name, uploadId, partBytes, sent: 0, completed: false, checked: 0 };
}

/** Sends one part, or joins them, or reads one back. Null once all of the file is known to have arrived. */
export async function copyMore(
  { env, db, sql }: JobContext,
  bucket: Bucket,
  backup: Kept,
  at: Copying,
): Promise<Copying | null> {
  const file = new BucketFile(bucket, at.name);
  const size = backup.totalBytes;
  const parts = Math.ceil(size / at.partBytes);
  if (at.sent < parts) {
    const bytes = await readRange(
      objectSource(env.BUCKET, { key: archiveKey(backup), bytes: size }),
      at.sent * at.partBytes,
      at.partBytes,
    );
    const etag = await file.sendPart(at.uploadId, at.sent + 1, bytes);
    sql.exec("replace into backup_parts values (?, ?, ?)", at.sent + 1, etag, md5Of(bytes));
    return { ...at, sent: at.sent + 1 };
  }
  if (!at.completed) {
    const etags = sql.exec<{ etag: string }>("select etag from backup_parts order by number").toArray();
    await file
      .complete(
        at.uploadId,
        etags.map(({ etag }) => etag),
      )
      .catch(async (error: unknown) => {
        // An earlier try may have worked and lost its answer.
        if (!(await file.read(0, 1).catch(() => undefined))) throw error;
      });
    return { ...at, completed: true };
  }
  if (at.checked < parts) {
    const offset = at.checked * at.partBytes;
    const arrived = await file.read(offset, Math.min(at.partBytes, size - offset));
    const { md5 } = sql
      .exec<{ md5: string }>("select md5 from backup_parts where number = ?", at.checked + 1)
      .one();
    if (arrived.size !== size || md5Of(arrived.bytes) !== md5)
      throw new BucketError(messages.arrivedWrong, "ArrivedWrong");
    return { ...at, checked: at.checked + 1 };
  }
  await db.update(backupCopies).set({ uploadId: null }).where(eq(backupCopies.id, at.copyId));
  return null;
}

/** The upload has lapsed or gone wrong, and only a new one can succeed. */
export const isCopyLost = (error: unknown): boolean =>
  hasS3Code(error, "NoSuchUpload", "InvalidPart", "ArrivedWrong");

/** Deletes some of our copies past the newest `keep`. Answers whether it found any. */
export async function pruneCopies(
  db: Database,
  userId: number,
  bucket: Bucket,
  keep: number,
): Promise<boolean> {
  const surplus = (await copiesIn(db, userId, bucket)).slice(keep, keep + PRUNED_A_STEP);
  for (const { id, name } of surplus) {
    await new BucketFile(bucket, name).remove();
    await db.delete(backupCopies).where(eq(backupCopies.id, id));
  }
  return surplus.length > 0;
}

/** Removes what unfinished copies left in the bucket. One that it will not give up is tried again after the next run. */
export async function dropUnfinished(db: Database, userId: number, bucket: Bucket): Promise<void> {
  const unfinished = await db
    .select()
    .from(backupCopies)
    .where(and(isAt(userId, bucket), isNotNull(backupCopies.uploadId)))
    .orderBy(desc(backupCopies.id))
    .limit(PRUNED_A_STEP);
  const removed = await eachAlone(unfinished, ({ name, uploadId }) =>
    new BucketFile(bucket, name).remove(uploadId),
  );
  if (removed.length > 0)
    await db.delete(backupCopies).where(
      among(
        backupCopies.id,
        removed.map(({ id }) => id),
      ),
    );
}
