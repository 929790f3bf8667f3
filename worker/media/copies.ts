import { eq } from "drizzle-orm";
import { servedWidths } from "#core/markdown/media.ts";
import { DAY, SECOND } from "#core/units.ts";
import type { Env } from "../env.ts";
import type { AppContext } from "../platform/context.ts";
import { openDatabase } from "../platform/database.ts";
import { isOutage, retrying } from "../platform/faults.ts";
import { logFault } from "../platform/log.ts";
import { resize } from "./resize.ts";
import { type MediaRow, media } from "./table.ts";

/** How long a picture that could not be resized is left alone. The month's allowance may have been the cause. */
const FAILURE_KEPT_MS = DAY;
const EDGE_KEPT_MS = 7 * DAY;

export const copyKey = (objectKey: string, width: number): string => `${objectKey}.w${width}`;

/** Where an object's copies would be. Deleting a key that is not there costs nothing. */
export const copyKeys = (objectKey: string): string[] =>
  servedWidths.map((width) => copyKey(objectKey, width));

async function keep(env: Env, row: MediaRow, key: string, copy: ArrayBuffer): Promise<void> {
  await env.BUCKET.put(key, copy);
  // The upload may have been deleted, and its copies with it, while this one was being made.
  const stillThere = await openDatabase(env.DB).$count(media, eq(media.id, row.id));
  if (!stillThere) await retrying(() => env.BUCKET.delete(key));
}

/** The copy in R2, made now if need be. An empty object records a failure. */
async function storedCopy(env: Env, row: MediaRow, width: number): Promise<ArrayBuffer | undefined> {
  const key = copyKey(row.objectKey, width);
  const stored = await retrying(() => env.BUCKET.get(key));
  if (stored?.size) return stored.arrayBuffer();
  if (!env.IMAGES || (stored && Date.now() - stored.uploaded.getTime() < FAILURE_KEPT_MS)) return undefined;
  const copy = await resize(env, env.IMAGES, row, width).catch((error: unknown) => {
    if (isOutage(error)) throw error;
    logFault("media.resize", error, {
      mediaId: row.id,
      code: Number(Reflect.get(Object(error), "code")) || undefined,
    });
    return new ArrayBuffer(0);
  });
  // Two readers may make it at once, and R2 takes one write a second to a key.
  await keep(env, row, key, copy).catch((error: unknown) =>
    logFault("media.copy", error, { mediaId: row.id }),
  );
  return copy.byteLength > 0 ? copy : undefined;
}

/** The same, by way of the data centre's cache. Only for a public upload. */
async function edgeCopy(c: AppContext, row: MediaRow, width: number): Promise<ArrayBuffer | undefined> {
  const key = new URL(`/static/copies/${copyKey(row.objectKey, width)}`, c.var.url);
  const cache = await caches.open("media");
  const kept = await cache.match(key).catch(() => undefined);
  if (kept) return kept.arrayBuffer();
  const copy = await storedCopy(c.env, row, width);
  const headers = { "Cache-Control": `max-age=${EDGE_KEPT_MS / SECOND}` };
  if (copy) c.executionCtx.waitUntil(cache.put(key, new Response(copy, { headers })));
  return copy;
}

/** A smaller copy, or nothing where the original has to do. The caller has decided who may have it. */
export function findCopy(
  c: AppContext,
  row: MediaRow,
  width: number,
  isPublic: boolean,
): Promise<ArrayBuffer | undefined> {
  return (isPublic ? edgeCopy(c, row, width) : storedCopy(c.env, row, width)).catch((error: unknown) => {
    logFault("media.resize", error, { mediaId: row.id });
    return undefined;
  });
}
