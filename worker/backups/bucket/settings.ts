import { eq, sql } from "drizzle-orm";
import type { Bucket } from "#core/api/backups.ts";
import { limits } from "#core/limits.ts";
import { MINUTE } from "#core/units.ts";
import type { Database } from "../../platform/database.ts";
import { spend } from "../../platform/rate-limit.ts";
import type { Statement } from "../../platform/statements.ts";
import { messages } from "../messages.ts";
import { backupBuckets } from "../table.ts";
import { BucketError } from "./refusals.ts";
import { BucketFile, md5Of } from "./s3.ts";

export async function bucketOf(db: Database, userId: number): Promise<Bucket | undefined> {
  return (await db.select().from(backupBuckets).where(eq(backupBuckets.userId, userId)).get())?.bucket;
}

/**
 * Whoever had the account could have named a bucket of their own. Its address stays, so that the next backup
 * fails aloud and the owner learns that nothing is being copied.
 */
export const forgetSecret = (db: Database, userId: number): Statement[] => [
  db
    .update(backupBuckets)
    .set({ bucket: sql`json_set(${backupBuckets.bucket}, '$.secretAccessKey', '')` })
    .where(eq(backupBuckets.userId, userId)),
];

/** Writes, reads and deletes a small file with the very calls that a backup makes. */
export async function testBucket(db: Database, userId: number, bucket: Bucket): Promise<void> {
  await spend(db, { key: `bucket test ${userId}`, times: limits.bucketTestsPerMinute, per: MINUTE });
  const file = new BucketFile(bucket, `satchel-test-${crypto.randomUUID()}`);
  const sent = crypto.getRandomValues(new Uint8Array(64));
  const uploadId = await file.begin();
  try {
    await file.complete(uploadId, [await file.sendPart(uploadId, 1, sent)]);
    if (md5Of((await file.read(0, sent.length)).bytes) !== md5Of(sent))
      throw new BucketError(messages.arrivedWrong);
  } catch (error) {
    await file.remove(uploadId).catch(() => undefined);
    throw error;
  }
  await file.remove();
}
