import { eq, lte, type SQL } from "drizzle-orm";
import type { Media } from "#core/api/media.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { tooLarge } from "../platform/errors.ts";
import { retrying } from "../platform/faults.ts";
import { userPrefix } from "../platform/object-keys.ts";
import { chunksOf, declaredLength } from "../platform/request-body.ts";
import { among, atomically, guard, guardFailed, reserveIds } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { messages } from "./messages.ts";
import { writeMediaObject } from "./object.ts";
import { mediaStatements, quotaLeft, toMedia, withinQuota } from "./rows.ts";
import { media, unfinishedUploads } from "./table.ts";

const overQuota = (leftBytes: number): SatchelError =>
  new SatchelError(413, "QUOTA_EXCEEDED", messages.overQuota(leftBytes));

/** The body, which stops at the first chunk that passes a limit. */
async function* bodyWithin(request: Request, leftBytes: number): AsyncGenerator<Uint8Array> {
  let bytes = 0;
  for await (const chunk of chunksOf(request)) {
    bytes += chunk.byteLength;
    if (bytes > limits.mediaBytes) throw tooLarge(limits.mediaBytes);
    if (bytes > leftBytes) throw overQuota(leftBytes);
    yield chunk;
  }
}

export async function uploadMedia(
  env: Env,
  db: Database,
  userId: number,
  filename: string,
  request: Request,
): Promise<Media> {
  const bytes = declaredLength(request, limits.mediaBytes);
  const leftBytes = await quotaLeft(db, userId);
  if ((bytes ?? 0) > leftBytes) throw overQuota(leftBytes);

  const objectKey = `${userPrefix(userId)}media/${crypto.randomUUID()}`;
  const isThis = eq(unfinishedUploads.objectKey, objectKey);
  const [id] = await Promise.all([
    reserveIds(db, media),
    retrying(() =>
      db.insert(unfinishedUploads).values({ objectKey, startedAt: instant() }).onConflictDoNothing(),
    ),
  ]);
  try {
    const body = bodyWithin(request, leftBytes);
    const stored = await writeMediaObject(env, objectKey, { filename, body, bytes });
    const row = { ...stored, id, userId, createdAt: instant() };
    // Other uploads may have taken the room meanwhile.
    const finish = [
      ...mediaStatements(userId, [row]),
      guard(withinQuota(userId)),
      db.delete(unfinishedUploads).where(isThis),
    ];
    await retrying(() => atomically(db, finish));
    return toMedia(row);
  } catch (error) {
    // What cannot be cleaned up now is left to the cron.
    await abandon(env, db, isThis).catch(() => undefined);
    throw guardFailed(error) ? overQuota(await quotaLeft(db, userId)) : error;
  }
}

// As many keys as R2 deletes in one call.
const ABANDONED_AT_ONCE = 1000;

/** Only an upload that is still unfinished goes: a batch whose answer was lost may have landed. */
async function abandon(env: Env, db: Database, which: SQL): Promise<void> {
  const rows = await db.select().from(unfinishedUploads).where(which).limit(ABANDONED_AT_ONCE);
  const keys = rows.map((row) => row.objectKey);
  if (keys.length === 0) return;
  await retrying(() => env.BUCKET.delete(keys));
  await db.delete(unfinishedUploads).where(among(unfinishedUploads.objectKey, keys));
}

/** Deletes the bytes of uploads that a crash cut off. */
export function sweepUnfinishedUploads(env: Env, db: Database): Promise<void> {
  return abandon(env, db, lte(unfinishedUploads.startedAt, instant(-DAY)));
}
