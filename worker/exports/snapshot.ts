import { and, Column, eq, exists, gt, is, type SQL, sql } from "drizzle-orm";
import { mask, type PersonalKind } from "#core/archive/masks.ts";
import { type RecordOf, type SetName, setNames } from "#core/archive/record-sets.ts";
import { KiB } from "#core/units.ts";
import { media } from "../media/table.ts";
import type { Database } from "../platform/database.ts";
import { type RecordSet, recordSetNamed, type SerializerContext } from "../platform/record-set.ts";
import { atomically, guard, guardFailed } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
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
function copy(set: SetName, { id, userId }: ExportTaskRow): SQL {
  const { fields, from, orderBy, pinnedBytes = sql`0` } = recordSetNamed(set);
  const keys = sql.raw(orderBy.map((_, place) => `key${place}`).join());
  return sql`
    with copied (json, pinned, ${keys}) as (
      select json_array${Object.values(fields)}, coalesce(${pinnedBytes}, 0), ${sql.join(orderBy, sql`, `)}
      from ${from(userId)}),
    weighed as (select *, 2 * octet_length(json) + pinned as weight from copied),
    placed as (
      select *, sum(weight) over (order by ${keys} rows unbounded preceding) - weight as start from weighed)
    insert into ${exportPages} (task_id, record_set, page, weight, rows)
    select ${id}, ${set}, 1 + start / ${sql.raw(String(PAGE_WEIGHT))} as page, sum(weight),
      '[' || ${JSON.stringify(Object.keys(fields))} || ',' || group_concat(json, ',' order by start) || ']'
    from placed group by page`;
}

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
  // Progress counts bytes read. The offline site goes over some sets again, and over posts twice.
  const passes = sql`case ${exportPages.recordSet} when 'posts' then 3
    else 1 + (${exportPages.recordSet} in ('comments', 'timeline', 'quickNote')) end`;
  const progressTotal = sql`
    (select sum(${exportPages.weight} * ${passes})
      from ${exportPages} where ${exportPages.taskId} = ${task.id})
    + (select coalesce(sum(${media.bytes}), 0) from ${media} where ${media.userId} = ${task.userId})`;
  // The database's clock, because the Worker's stands at some moment before the batch.
  const exportCutoffAt = sql`strftime('%Y-%m-%dT%H:%M:%fZ', 'now')`;
  await atomically(db, [
    guard(exists(stillQueued)),
    ...setNames.map((set) => copy(set, task)),
    db
      .update(exportTasks)
      .set({ status: "running", exportCutoffAt, progressTotal, updatedAt: instant() })
      .where(isTask),
  ]).catch((error: unknown) => {
    if (!guardFailed(error)) throw error;
  });
}

/** The first page after page number `after`, as the rows that the record set's fields describe. */
export async function readRows<Name extends SetName, Row>(
  db: Database,
  taskId: number,
  { name: set, fields }: RecordSet<Name, Row>,
  after: number,
): Promise<Page<Row> | undefined> {
  const [page] = await db
    .select()
    .from(exportPages)
    .where(and(eq(exportPages.taskId, taskId), eq(exportPages.recordSet, set), gt(exportPages.page, after)))
    .orderBy(exportPages.page)
    .limit(1);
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
  task: Pick<ExportTaskRow, "id" | "maskPolicy">,
  set: Name,
  after: number,
): Promise<Page<RecordOf<Name>> | undefined> {
  const serializer = recordSetNamed(set);
  const page = await readRows(context.db, task.id, serializer, after);
  if (!page) return undefined;
  const records = await serializer.records(page.items, context);
  const personal = task.maskPolicy === "masked" ? serializer.personal : undefined;
  return { ...page, items: personal ? records.map((record) => masked(record, personal)) : records };
}
