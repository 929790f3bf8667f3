import { and, desc, eq, gt, lte, ne, notExists, or, type SQL } from "drizzle-orm";
import type { ImportUpload, NewImportUpload } from "#core/api/imports.ts";
import { limits } from "#core/limits.ts";
import { DAY, HOUR, MiB, SECOND } from "#core/units.ts";
import type { Eraser } from "../accounts/slots.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { isOutage, retrying } from "../platform/faults.ts";
import { objectName, userPrefix } from "../platform/object-keys.ts";
import { among } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { importTasks, importUploadParts, importUploads, isActive, type UploadRow } from "./table.ts";

const R2_PARTS = 10_000;
const DISCARDS_AT_ONCE = 100;

export const uploadKey = (upload: UploadRow): string =>
  upload.borrowedKey ?? `${userPrefix(upload.userId)}imports/${objectName(upload)}`;

const uploadExpiry = (): string => instant(limits.importUploadHours * HOUR);

export const partBytesOf = ({ bytes }: UploadRow): number =>
  Math.max(limits.importPartBytes, Math.ceil(bytes / R2_PARTS / MiB) * MiB);

function hasNoTask(db: Database, such: SQL | undefined): SQL {
  const tasks = db.select({ id: importTasks.id }).from(importTasks);
  return notExists(tasks.where(and(eq(importTasks.uploadId, importUploads.id), such)));
}

export async function ownUpload(db: Database, userId: number, id: number): Promise<UploadRow> {
  const mine = and(eq(importUploads.id, id), eq(importUploads.userId, userId), gt(importUploads.bytes, 0));
  return found(await db.select().from(importUploads).where(mine).get());
}

/** The upload that an earlier sitting began for the same file, unless a task will discard it. */
export async function resumableUpload(
  db: Database,
  { userId, filename, bytes, resumeKey }: NewImportUpload & { userId: number },
): Promise<UploadRow | undefined> {
  if (!resumeKey) return undefined;
  const usesItUp = or(ne(importTasks.mode, "preview"), ne(importTasks.status, "succeeded"));
  const mine = and(
    eq(importUploads.userId, userId),
    eq(importUploads.resumeKey, resumeKey),
    hasNoTask(db, usesItUp),
  );
  const uploads = await db.select().from(importUploads).where(mine);
  return uploads.find(
    (upload) =>
      upload.filename === filename && upload.bytes === bytes && (upload.complete || upload.multipartId),
  );
}

export function partsOf(db: Database, upload: UploadRow): Promise<R2UploadedPart[]> {
  const { partNumber, etag, uploadId } = importUploadParts;
  return db
    .select({ partNumber, etag })
    .from(importUploadParts)
    .where(eq(uploadId, upload.id))
    .orderBy(partNumber);
}

export function toUpload(upload: UploadRow, parts: R2UploadedPart[]): ImportUpload {
  const { id, filename, bytes, expiresAt } = upload;
  const partBytes = partBytesOf(upload);
  const arrived = new Set(parts.map((part) => part.partNumber));
  const all = Array.from(
    { length: upload.complete ? 0 : Math.ceil(bytes / partBytes) },
    (_, place) => place + 1,
  );
  return {
    id,
    filename,
    bytes,
    partBytes,
    missingParts: all.filter((part) => !arrived.has(part)),
    expiresAt,
  };
}

async function abortParts(env: Env, upload: UploadRow): Promise<void> {
  // After a week R2 has dropped the parts itself.
  if (!upload.multipartId || upload.expiresAt < instant(-7 * DAY)) return;
  const multipart = env.BUCKET.resumeMultipartUpload(uploadKey(upload), upload.multipartId);
  await retrying(() => multipart.abort()).catch((error: unknown) => {
    // R2 refuses to abort one that is already complete or gone.
    if (isOutage(error)) throw error;
  });
}

/** Deletes the chosen uploads, bytes first, but for the `spare` newest and any that a task is reading. */
export async function discardUploads(
  env: Env,
  db: Database,
  chosen: SQL | undefined,
  spare = 0,
): Promise<void> {
  const uploads = await db
    .select()
    .from(importUploads)
    .where(and(chosen, hasNoTask(db, isActive)))
    .orderBy(desc(importUploads.id))
    .limit(DISCARDS_AT_ONCE)
    .offset(spare);
  const aborted: UploadRow[] = [];
  const faults: unknown[] = [];
  for (const upload of uploads) {
    await abortParts(env, upload).then(
      () => aborted.push(upload),
      (error: unknown) => faults.push(error),
    );
  }
  if (aborted.length > 0) {
    const keys = aborted.filter((upload) => !upload.borrowedKey).map(uploadKey);
    if (keys.length > 0) await retrying(() => env.BUCKET.delete(keys));
    const ids = aborted.map((upload) => upload.id);
    await db.delete(importUploads).where(among(importUploads.id, ids));
  }
  // Only now, so that one that fails does not keep the others.
  if (faults.length > 0) throw faults[0];
}

export function discardExpiredUploads(env: Env, db: Database): Promise<void> {
  return discardUploads(env, db, lte(importUploads.expiresAt, instant()));
}

export const eraseUploads: Eraser = async ({ env, db, userId }) => {
  const theirs = eq(importUploads.userId, userId);
  if ((await db.$count(importUploads, theirs)) === 0) return false;
  await discardUploads(env, db, theirs);
  return true;
};

export async function addUpload(
  env: Env,
  db: Database,
  upload: Omit<typeof importUploads.$inferInsert, "expiresAt">,
): Promise<UploadRow> {
  // One that was only just touched may be about to get its task.
  const resting = lte(importUploads.expiresAt, instant(limits.importUploadHours * HOUR - SECOND));
  const kept = and(eq(importUploads.userId, upload.userId), gt(importUploads.bytes, 0), resting);
  await discardUploads(env, db, kept, limits.importUploads - 1);
  return db
    .insert(importUploads)
    .values({ ...upload, expiresAt: uploadExpiry() })
    .returning()
    .get();
}

export async function changeUpload(
  db: Database,
  upload: UploadRow,
  changes: Partial<UploadRow>,
): Promise<UploadRow> {
  const fresh = { ...changes, expiresAt: uploadExpiry() };
  await retrying(() => db.update(importUploads).set(fresh).where(eq(importUploads.id, upload.id)));
  return { ...upload, ...fresh };
}
