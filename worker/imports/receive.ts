import { eq, sql } from "drizzle-orm";
import type { ImportUpload, NewImportUpload } from "#core/api/imports.ts";
import { limits } from "#core/limits.ts";
import { quotaOf } from "../accounts/site-settings.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { notFound, tooLarge } from "../platform/errors.ts";
import { retrying } from "../platform/faults.ts";
import { logFault } from "../platform/log.ts";
import { chunksOf, declaredLength } from "../platform/request-body.ts";
import { emptyUpload, partsMissing, wrongLength } from "./errors.ts";
import { importUploadParts, importUploads, type UploadRow } from "./table.ts";
import {
  addUpload,
  changeUpload,
  discardUploads,
  partBytesOf,
  partsOf,
  resumableUpload,
  toUpload,
  uploadKey,
} from "./uploads.ts";

/**
 * The body in pieces of `partBytes`, the last shorter. They share one buffer, so use each before asking
 * for the next. Reading stops at the first chunk past the limit.
 */
async function* pieces(request: Request, partBytes: number, limitBytes: number): AsyncGenerator<Uint8Array> {
  const buffer = new Uint8Array(partBytes);
  let bytes = 0;
  for await (let chunk of chunksOf(request)) {
    if (bytes + chunk.length > limitBytes) throw tooLarge(limitBytes);
    while (chunk.length > 0) {
      const taken: Uint8Array = chunk.subarray(0, partBytes - (bytes % partBytes));
      buffer.set(taken, bytes % partBytes);
      bytes += taken.length;
      chunk = chunk.subarray(taken.length);
      if (bytes % partBytes === 0) yield buffer;
    }
  }
  if (bytes % partBytes > 0) yield buffer.subarray(0, bytes % partBytes);
}

async function beginParts(env: Env, db: Database, upload: UploadRow): Promise<R2MultipartUpload> {
  const multipart = await retrying(() => env.BUCKET.createMultipartUpload(uploadKey(upload)));
  await changeUpload(db, upload, { multipartId: multipart.uploadId });
  return multipart;
}

/** Completing twice is an error to R2, so a repeat first looks for the object. */
function completeParts(env: Env, multipart: R2MultipartUpload, parts: R2UploadedPart[]): Promise<R2Object> {
  return retrying(async () => (await env.BUCKET.head(multipart.key)) ?? multipart.complete(parts));
}

/** A piece at a time, because R2 streams only a body of known length and cannot retry one. */
async function storeBody(env: Env, db: Database, upload: UploadRow, request: Request): Promise<number> {
  const parts: R2UploadedPart[] = [];
  let multipart: R2MultipartUpload | undefined;
  for await (const piece of pieces(request, limits.importPartBytes, limits.importRequestBytes)) {
    if (!multipart && piece.length < limits.importPartBytes) {
      await retrying(() => env.BUCKET.put(uploadKey(upload), piece));
      return piece.length;
    }
    multipart ??= await beginParts(env, db, upload);
    const target = multipart;
    parts.push(await retrying(() => target.uploadPart(parts.length + 1, piece)));
  }
  if (!multipart) throw emptyUpload();
  return (await completeParts(env, multipart, parts)).size;
}

/** Stores a file that is the body of one request. */
export async function receiveFile(
  env: Env,
  db: Database,
  file: Pick<UploadRow, "userId" | "filename">,
  request: Request,
): Promise<UploadRow> {
  if (declaredLength(request, limits.importRequestBytes) === 0 || !request.body) throw emptyUpload();
  const upload = await addUpload(env, db, { ...file, bytes: 0 });
  try {
    const bytes = await storeBody(env, db, upload, request);
    return await changeUpload(db, upload, { bytes, complete: true, multipartId: null });
  } catch (error) {
    // If this fails too, the cron finds the row.
    await discardUploads(env, db, eq(importUploads.id, upload.id)).catch((fault: unknown) =>
      logFault("import.upload.left", fault, { uploadId: upload.id }),
    );
    throw error;
  }
}

/** Begins a file that arrives in parts, in any order and over any number of sittings. */
export async function expectFile(
  env: Env,
  db: Database,
  file: NewImportUpload & { userId: number },
): Promise<ImportUpload> {
  const begun = await resumableUpload(db, file);
  if (begun) return toUpload(await changeUpload(db, begun, {}), await partsOf(db, begun));
  const { quota } = await db.get<{ quota: number }>(sql`select ${quotaOf(file.userId)} as quota`);
  const most = Math.min(limits.importUnpackedBytes, quota + limits.importBeyondQuotaBytes);
  if (file.bytes > most) throw tooLarge(most);
  const upload = await addUpload(env, db, file);
  await beginParts(env, db, upload);
  return toUpload(upload, []);
}

export async function receivePart(
  env: Env,
  db: Database,
  upload: UploadRow,
  partNumber: number,
  request: Request,
): Promise<void> {
  const partBytes = partBytesOf(upload);
  const bytes = Math.min(partBytes, upload.bytes - (partNumber - 1) * partBytes);
  if (!upload.multipartId || partNumber < 1 || bytes <= 0) throw notFound();
  declaredLength(request, bytes);
  const [piece] = await Array.fromAsync(pieces(request, bytes, bytes));
  if (piece?.length !== bytes) throw wrongLength(bytes);
  const multipart = env.BUCKET.resumeMultipartUpload(uploadKey(upload), upload.multipartId);
  const { etag } = await retrying(() => multipart.uploadPart(partNumber, piece));
  await db
    .insert(importUploadParts)
    .values({ uploadId: upload.id, partNumber, etag })
    .onConflictDoUpdate({
      target: [importUploadParts.uploadId, importUploadParts.partNumber],
      set: { etag },
    });
  await changeUpload(db, upload, {});
}

/** The upload as one object, joining its parts if that has not been done. */
export async function wholeFile(env: Env, db: Database, upload: UploadRow): Promise<UploadRow> {
  if (!upload.complete) {
    const parts = await partsOf(db, upload);
    const [missing] = toUpload(upload, parts).missingParts;
    if (missing || !upload.multipartId) throw partsMissing(missing ?? 1);
    await completeParts(env, env.BUCKET.resumeMultipartUpload(uploadKey(upload), upload.multipartId), parts);
  }
  return changeUpload(db, upload, { complete: true, multipartId: null });
}
