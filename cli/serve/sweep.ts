import { existsSync } from "node:fs";
import { readdir, rm, stat } from "node:fs/promises";
import { join } from "node:path";
import type { DatabaseSync } from "node:sqlite";
import type { Miniflare } from "miniflare";
import { DAY, HOUR } from "#core/units.ts";
import { readStore } from "../data-folder.ts";
import { readPlan } from "./plan.ts";

/** Longer than a request may take, so nothing this old is still being sent. */
const ABANDONED_MS = 2 * HOUR;
/** When R2 drops the parts of an upload that was never completed. */
const LAPSED_MS = 7 * DAY;

function blobFolder(data: string): string {
  const { BUCKET } = readPlan().worker.r2Buckets as Record<string, { id: string } | string>;
  return join(data, "v3/r2", typeof BUCKET === "object" ? BUCKET.id : String(BUCKET), "blobs");
}

const writtenAt = async (path: string): Promise<number> => (await stat(path).catch(() => null))?.mtimeMs ?? 0;

function count(sqlite: DatabaseSync | undefined, table: string): number {
  return Number(sqlite?.prepare(`SELECT count(*) AS count FROM ${table}`).get()?.count);
}

/**
 * Miniflare writes a file first and lists it afterwards, so one whose sender gave up is never listed and never
 * deleted. Removes those written before `before`.
 */
async function removeUnlisted(data: string, folder: string, before: number): Promise<void> {
  // Read before the list, so that a file which is written and listed meanwhile is not among them.
  const unlisted = new Set(await readdir(folder));
  {
    using bucket = readStore(data, "bucket");
    using database = readStore(data, "database");
    // With a list that is lost, or older than the database, the files may be all that is left of someone's uploads.
    if (!bucket || !(count(bucket, "_mf_objects") >= count(database, "media"))) return;
    const listed = bucket.prepare(
      "SELECT blob_id FROM _mf_objects UNION ALL SELECT blob_id FROM _mf_multipart_parts",
    );
    for (const { blob_id } of listed.iterate()) unlisted.delete(String(blob_id));
  }
  for (const name of unlisted) {
    if ((await writtenAt(join(folder, name))) < before) await rm(join(folder, name), { force: true });
  }
}

function openUploads(data: string): { key: string; id: string; blobs: string }[] {
  using bucket = readStore(data, "bucket");
  const query = `SELECT key, upload_id AS id, group_concat(blob_id) AS blobs
    FROM _mf_multipart_parts JOIN _mf_multipart_uploads USING (upload_id) WHERE object_key IS NULL GROUP BY upload_id`;
  return (bucket?.prepare(query).all() ?? []) as ReturnType<typeof openUploads>;
}

/**
 * Frees the disk of what cancelled uploads left, which R2 would drop by itself and Miniflare never does.
 * What was written before the runtime started is known to have no sender left.
 */
export async function sweepUploads(runtime: Miniflare, data: string, startedAt: number): Promise<void> {
  const folder = blobFolder(data);
  if (!existsSync(folder)) return;
  const abandoned = Math.max(startedAt, Date.now() - ABANDONED_MS);
  await removeUnlisted(data, folder, abandoned);
  for (const { key, id, blobs } of openUploads(data)) {
    const times = await Promise.all(blobs.split(",").map((blob) => writtenAt(join(folder, blob))));
    // An upload to the library is one request. An archive or a file for import is sent over many.
    const before = /^users\/\d+\/media\//.test(key) ? abandoned : Date.now() - LAPSED_MS;
    if (Math.max(...times) >= before) continue;
    await (await runtime.getR2Bucket("BUCKET")).resumeMultipartUpload(key, id).abort();
  }
}
