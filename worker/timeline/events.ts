import { and, count, desc, eq, exists, getTableColumns, type SQL, sql } from "drizzle-orm";
import { type List, listOf, offsetOf, type Paging } from "#core/api/common.ts";
import type { EventChanges, ListedEvent, NewEvent, TimelineEvent } from "#core/api/timeline.ts";
import type { ImageLookup } from "#core/markdown/media.ts";
import { renderPiece } from "#core/markdown/render.ts";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { noteRemovedKeys } from "../accounts/removals.ts";
import { dropMediaRefs, imagesIn, mediaRefStatements } from "../media/refs.ts";
import type { Database } from "../platform/database.ts";
import { found, notFound } from "../platform/errors.ts";
import {
  among,
  atomically,
  guard,
  guardFailed,
  insertRows,
  reserveIds,
  type Statement,
} from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { timelineEvents } from "./table.ts";

const { userId: _owner, html: _html, renderer: _renderer, ...eventColumns } = getTableColumns(timelineEvents);

const isOwn = (userId: number, id: number): SQL | undefined =>
  and(eq(timelineEvents.id, id), eq(timelineEvents.userId, userId));

/** The one way events are stored, each with its HTML and its uses of uploads. Ids come from `reserveIds`. */
export function timelineStatements(
  userId: number,
  events: TimelineEvent[],
  images: ImageLookup,
  origin?: string,
): Statement[] {
  if (events.length === 0) return [];
  const rendered = events.map((event) => ({ event, ...renderPiece(event.bodyMarkdown, { images }) }));
  const rows = rendered.map(({ event, html }) => ({ ...event, userId, html, renderer: RENDERER_VERSION }));
  const uses = rendered.map(({ event, addresses }) => ({
    ownerId: event.id,
    addresses: [...addresses, event.linkUrl ?? ""],
  }));
  return [
    ...insertRows(timelineEvents, rows, "replace"),
    ...mediaRefStatements(userId, "timeline", uses, origin),
  ];
}

/** The ids must be known to be one user's. */
export function deleteEventStatements(ids: number[]): Statement[] {
  return [
    dropMediaRefs("timeline", ids),
    sql`delete from ${timelineEvents} where ${among(timelineEvents.id, ids)}`,
  ];
}

export async function ownEvent(db: Database, userId: number, id: number): Promise<TimelineEvent> {
  return found(await db.select(eventColumns).from(timelineEvents).where(isOwn(userId, id)).get());
}

export async function listEvents(db: Database, userId: number, paging: Paging): Promise<List<ListedEvent>> {
  const own = eq(timelineEvents.userId, userId);
  const [items, [counted]] = await db.batch([
    db
      .select({ ...eventColumns, html: timelineEvents.html })
      .from(timelineEvents)
      .where(own)
      .orderBy(desc(timelineEvents.occurredOn), desc(timelineEvents.id))
      .limit(paging.pageSize)
      .offset(offsetOf(paging)),
    db.select({ total: count() }).from(timelineEvents).where(own),
  ]);
  return listOf(items, counted?.total, paging);
}

export async function createEvent(
  db: Database,
  userId: number,
  input: NewEvent,
  origin: string,
): Promise<TimelineEvent> {
  const now = instant();
  const event = {
    ...input,
    id: await reserveIds(db, timelineEvents),
    bodyMarkdown: input.bodyMarkdown ?? "",
    linkUrl: input.linkUrl ?? null,
    createdAt: now,
    updatedAt: now,
  };
  const images = await imagesIn(db, userId, [event.bodyMarkdown]);
  await atomically(db, timelineStatements(userId, [event], images, origin));
  return event;
}

export async function changeEvent(
  db: Database,
  userId: number,
  id: number,
  changes: EventChanges,
  origin: string,
): Promise<TimelineEvent> {
  const next = { ...(await ownEvent(db, userId, id)), ...changes };
  const event = { ...next, bodyMarkdown: next.bodyMarkdown ?? "", updatedAt: instant() };
  const images = await imagesIn(db, userId, [event.bodyMarkdown]);
  const stillThere = guard(
    exists(db.select({ id: timelineEvents.id }).from(timelineEvents).where(isOwn(userId, id))),
  );
  await atomically(db, [stillThere, ...timelineStatements(userId, [event], images, origin)]).catch(
    (error: unknown) => {
      throw guardFailed(error) ? notFound() : error;
    },
  );
  return event;
}

export async function deleteEvent(db: Database, userId: number, id: number): Promise<void> {
  const { createdAt } = await ownEvent(db, userId, id);
  await atomically(db, [...noteRemovedKeys("timeline", userId, [createdAt]), ...deleteEventStatements([id])]);
}
