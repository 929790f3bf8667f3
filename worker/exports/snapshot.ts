import { and, Column, eq, exists, gt, is, type SQL, sql } from "drizzle-orm";
import { mask, type PersonalKind } from "#core/archive/masks.ts";
import { type RecordOf, type SetName, setNames } from "#core/archive/record-sets.ts";
import { limits } from "#core/limits.ts";
import { KiB } from "#core/units.ts";
import { media } from "../media/table.ts";
import { sections } from "../pages/sections.ts";
import { into } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { type RecordSet, recordSetNamed, type SerializerContext } from "../platform/record-set.ts";
import { atomically, guard, guardFailed } from "../platform/statements.ts";
import { databaseNow, instant } from "../platform/time.ts";
import type { SnapshotAside, StoredPage } from "./snapshot-aside.ts";
import { evenWhenFull } from "./spare-room.ts";
import { type ExportTaskRow, exportPages, exportTasks } from "./table.ts";

// A page's weight is about the memory that reading it takes: two bytes for each byte of its JSON, plus the
// text that it pins. So a page holds 256 KiB of JSON and one more record at most, within D1's 2 MB a row.
const PAGE_WEIGHT = 512 * KiB;

export interface Page<Item> {
  number: number;
  weight: number;
  items: Item[];
}

/**
 * Packs a set's rows, in order, into pages of about the same weight. A page starts with the names of its
 * fields, so it still reads right after an upgrade in the middle of the job.
 */
function pagesOf(set: SetName, userId: number): SQL {
  const { fields, from, orderBy, pinnedBytes = sql`0` } = recordSetNamed(set);
  const keys = sql.raw(orderBy.map((_, place) => `key${place}`).join());
  return sql`
    with copied (json, pinned, ${keys}) as (
      select json_array${Object.values(fields)}, coalesce(${pinnedBytes}, 0), ${sql.join(orderBy, sql`, `)}
      from ${from(userId)}),
    weighed as (select *, 2 * octet_length(json) + pinned as weight from copied),
    placed as (
      select *, sum(weight) over (order by ${keys} rows unbounded preceding) - weight as start from weighed)
    select ${set} as recordSet, 1 + start / ${sql.raw(String(PAGE_WEIGHT))} as page, sum(weight) as weight,
      '[' || ${JSON.stringify(Object.keys(fields))} || ',' || group_concat(json, ',' order by start) || ']' as rows
    from placed group by page`;
}

/** Progress counts bytes read. The offline site goes over some sets again, and over posts twice. */
const passes: Partial<Record<string, number>> = {
  posts: 3,
  comments: 2,
  ...Object.fromEntries(sections.map(({ recordSet }) => [recordSet, 2])),
  quickNote: 2,
  workingCopies: 2,
};

const uploadBytes = (userId: number): SQL =>
  sql`(select coalesce(sum(${media.bytes}), 0) from ${media} where ${media.userId} = ${userId})`;

/**
 * Fixes the cutoff. One batch copies the account's small rows and sets the task running, and from then
 * on purges leave alone the revisions and uploads that the copy points at. Does nothing a second time.
 */
export async function takeSnapshot(db: Database, task: ExportTaskRow): Promise<void> {
  const isTask = eq(exportTasks.id, task.id);
  const stillQueued = db
    .select()
    .from(exportTasks)
    .where(and(isTask, eq(exportTasks.status, "queued")));
  const progressTotal = sql`${uploadBytes(task.userId)} + (
    select sum(${exportPages.weight} * coalesce(${JSON.stringify(passes)} ->> ${exportPages.recordSet}, 1))
    from ${exportPages} where ${exportPages.taskId} = ${task.id})`;
  const copy = (
    set: SetName,
  ): SQL => sql`insert into ${into(exportPages, "taskId", "recordSet", "page", "weight", "rows")}
    select ${task.id}, * from (${pagesOf(set, task.userId)})`;
  await atomically(db, [
    guard(exists(stillQueued)),
    ...setNames.map(copy),
    db
      .update(exportTasks)
      .set({ status: "running", exportCutoffAt: databaseNow, progressTotal, updatedAt: instant() })
      .where(isTask),
  ]).catch((error: unknown) => {
    if (!guardFailed(error)) throw error;
  });
}

/**
 * The same for a database that refuses the copy: one batch reads the pages, and the user's object keeps
 * them. The task stays queued until they are kept, so that a crash in between leads here again.
 * Answers false for an account too large to be read at once.
 */
export async function takeSnapshotAside(
  db: Database,
  aside: SnapshotAside,
  task: ExportTaskRow,
): Promise<boolean> {
  // A set that would not fit in memory comes without its rows.
  const read = (set: SetName): SQL => sql`select recordSet, page, weight,
      iif(sum(octet_length(rows)) over () > ${limits.exportAsideBytes}, null, rows) as rows
    from (${pagesOf(set, task.userId)})`;
  const [facts, ...sets] = await atomically(db, [
    sql`select ${databaseNow} as exportCutoffAt, ${uploadBytes(task.userId)} as bytes`,
    ...setNames.map(read),
  ]);
  const pages = sets.flatMap(({ results }) => results as StoredPage[]);
  if (pages.some(({ rows }) => rows === null)) return false;
  aside.keep(pages);
  const [{ exportCutoffAt, bytes }] = (facts as D1Result).results as [
    { exportCutoffAt: string; bytes: number },
  ];
  const progressTotal = pages.reduce((sum, page) => sum + page.weight * (passes[page.recordSet] ?? 1), bytes);
  await evenWhenFull(db, () =>
    db
      .update(exportTasks)
      .set({ status: "running", exportCutoffAt, progressTotal, updatedAt: instant() })
      .where(and(eq(exportTasks.id, task.id), eq(exportTasks.status, "queued"))),
  );
  return true;
}

/** Where a running task's snapshot is read from. */
export interface SnapshotSource {
  db: Database;
  task: Pick<ExportTaskRow, "id" | "maskPolicy">;
  aside: SnapshotAside;
}

async function storedPage(
  { db, task, aside }: SnapshotSource,
  set: SetName,
  after: number,
): Promise<Omit<typeof exportPages.$inferSelect, "taskId"> | undefined> {
  if (aside.exists) {
    const page = aside.pageAfter(set, after);
    return page && { ...page, rows: JSON.parse(page.rows) };
  }
  return db
    .select()
    .from(exportPages)
    .where(and(eq(exportPages.taskId, task.id), eq(exportPages.recordSet, set), gt(exportPages.page, after)))
    .orderBy(exportPages.page)
    .limit(1)
    .get();
}

/** The first page after page number `after`, as the rows that the record set's fields describe. */
export async function readRows<Name extends SetName, Row>(
  source: SnapshotSource,
  { name: set, fields }: RecordSet<Name, Row>,
  after: number,
): Promise<Page<Row> | undefined> {
  const page = await storedPage(source, set, after);
  if (!page) return undefined;
  const [names, ...rows] = page.rows;
  const items = rows.map((values) => {
    const entries = names.map((name, place) => {
      const [field, value] = [fields[name], values[place]];
      return [name, value !== null && is(field, Column) ? field.mapFromDriverValue(value) : value];
    });
    return Object.fromEntries(entries) as Row;
  });
  return { number: page.page, weight: page.weight, items };
}

function masked<Item extends object>(
  record: Item,
  personal: Partial<Record<keyof Item, PersonalKind>>,
): Item {
  const hidden = Object.entries<PersonalKind | undefined>(personal).map(([field, kind]) => {
    const value: unknown = Reflect.get(record, field);
    return [field, kind && typeof value === "string" ? mask(kind, value) : value];
  });
  return { ...record, ...Object.fromEntries(hidden) };
}

/** The same page as the archive's records. Every record passes through here, so a mask holds everywhere. */
export async function readPage<Name extends SetName>(
  context: SerializerContext,
  source: SnapshotSource,
  set: Name,
  after: number,
): Promise<Page<RecordOf<Name>> | undefined> {
  const serializer = recordSetNamed(set);
  const page = await readRows(source, serializer, after);
  if (!page) return undefined;
  const records = await serializer.records(page.items, context);
  const personal = source.task.maskPolicy === "masked" ? serializer.personal : undefined;
  return { ...page, items: personal ? records.map((record) => masked(record, personal)) : records };
}
