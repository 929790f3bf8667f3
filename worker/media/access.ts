import { and, eq, getTableColumns } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import { DAY, MiB, SECOND } from "#core/units.ts";
import { admit } from "../accounts/viewer.ts";
import type { AppContext } from "../platform/context.ts";
import { found, notFound } from "../platform/errors.ts";
import { lastWriteMark } from "../platform/freshness.ts";
import { Recent } from "../platform/recent.ts";
import { uploadAt } from "./refs.ts";
import { type MediaRow, media } from "./table.ts";
import { isPublicMedia } from "./visibility.ts";

export interface Admitted {
  row: MediaRow;
  /** Until when anyone may have it without D1 being asked again. Absent for a file that only its owner may see. */
  publicUntil?: number;
}

const knownPublic = new Recent<Required<Admitted> & { readAt: number }>(MiB);

/** The upload at the request's address. Throws 404 unless it is public or the viewer's own. */
export async function admitToUpload(c: AppContext): Promise<Admitted> {
  const path = c.var.url.pathname;
  const known = knownPublic.get(path);
  // A write in this isolate may have withdrawn it. Of one elsewhere we learn when the time is up.
  if (known && known.readAt > lastWriteMark() && Date.now() < known.publicUntil) return known;

  const { id, filename } = found(uploadAt(path));
  const readAt = Date.now();
  const { isPublic, ...row } = found(
    await c.var.db
      .select({ ...getTableColumns(media), isPublic: isPublicMedia().mapWith(Boolean) })
      .from(media)
      .where(and(eq(media.id, id), eq(media.filename, filename)))
      .get(),
  );
  if (isPublic) {
    const admitted = { row, readAt, publicUntil: readAt + limits.mediaCacheSeconds * SECOND };
    knownPublic.set(path, admitted);
    return admitted;
  }
  if ((await admit(c, "anyone"))?.id !== row.userId) throw notFound();
  return { row };
}

/**
 * A shared cache gets what is left of the time since D1 was asked, so that the two together cannot put off a
 * withdrawal. A reader's own browser has seen the file already, and may keep it unless it is a `stopgap`.
 */
export function cacheControl({ publicUntil }: Admitted, { stopgap = false } = {}): string {
  if (publicUntil === undefined) return "private, no-cache";
  const shared = Math.max(0, Math.floor((publicUntil - Date.now()) / SECOND));
  return `public, max-age=${stopgap ? shared : (limits.mediaBrowserDays * DAY) / SECOND}, s-maxage=${shared}`;
}
