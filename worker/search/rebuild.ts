import { eq, gt, type SQL, sql } from "drizzle-orm";
import type { RebuildStep } from "#core/api/search.ts";
import { renderMarkdown } from "#core/markdown/render.ts";
import { KiB } from "#core/units.ts";
import type { Database } from "../platform/database.ts";
import { plainJob } from "../platform/jobs/plain-job.ts";
import { among, atomically, guard, guardFailed, type Statement } from "../platform/statements.ts";
import { posts, revisions } from "../posts/table.ts";
import { indexStatements } from "./indexing.ts";
import { postSearch, titleSearch } from "./virtual-tables.ts";

const STEP_POSTS = 200;
const STEP_BYTES = 512 * KiB;

/** The next posts in id order: as many as fit a step, and at least one. */
async function nextIds(db: Database, after: number, share: number): Promise<number[]> {
  const rows = await db
    .select({
      id: posts.id,
      bytes: sql<number>`octet_length(${revisions.bodyMarkdown}) + octet_length(${posts.excerpt})`,
    })
    .from(posts)
    .innerJoin(revisions, eq(revisions.id, posts.revisionId))
    .where(gt(posts.id, after))
    .orderBy(posts.id)
    .limit(Math.ceil(STEP_POSTS * share));
  const ids: number[] = [];
  let bytes = 0;
  for (const row of rows) {
    if (bytes >= STEP_BYTES * share) break;
    ids.push(row.id);
    bytes += row.bytes;
  }
  return ids;
}

/** Their guard fails if one of the posts is saved or purged meanwhile. */
async function reindexStatements(db: Database, ids: number[], after: number): Promise<Statement[]> {
  const { id, title, excerpt, tags, revisionId } = posts;
  const rows = await db
    .select({ id, title, excerpt, tags, revisionId, body: revisions.bodyMarkdown })
    .from(posts)
    .innerJoin(revisions, eq(revisions.id, revisionId))
    .where(among(id, ids));
  const revisionIds = rows.map((row) => row.revisionId);
  const unchanged = sql`(select count(*) from ${posts} where ${among(id, ids)} and ${among(revisionId, revisionIds)})`;
  // Entries whose posts are gone lie between the ids, and after the last.
  const strays = (table: typeof postSearch | typeof titleSearch): SQL =>
    sql`delete from ${table} where rowid > ${after} and rowid <= ${ids.at(-1) ?? Number.MAX_SAFE_INTEGER}
      and not exists (select 1 from ${posts} where ${id} = ${table}.rowid)`;
  return [
    guard(eq(unchanged, rows.length)),
    strays(postSearch),
    strays(titleSearch),
    ...indexStatements(rows.map((row) => ({ ...row, text: renderMarkdown(row.body, { plain: true }).text }))),
  ];
}

/** Indexes every post afresh from its Markdown. Search goes on working between steps. */
export const rebuildSearch = plainJob<null, { after: number; done: number }>({
  kind: "rebuild-search",
  shrinks: true,
  async step({ db, share }, _input, position) {
    if (!position) return { checkpoint: { after: 0, done: 0 }, progress: { total: await db.$count(posts) } };
    const ids = await nextIds(db, position.after, share);
    const [after, done] = [ids.at(-1), position.done + ids.length];
    const statements = await reindexStatements(db, ids, position.after);
    return { checkpoint: after === undefined ? null : { after, done }, statements, progress: { done } };
  },
});

/** One step of the same work, for a program that drives the rebuild itself. */
export async function rebuildStep(db: Database, after: number): Promise<RebuildStep> {
  const total = after === 0 ? await db.$count(posts) : null;
  const ids = await nextIds(db, after, 1);
  try {
    await atomically(db, await reindexStatements(db, ids, after));
    return { next: ids.at(-1) ?? null, indexed: ids.length, total };
  } catch (error) {
    if (guardFailed(error)) return { next: after, indexed: 0, total };
    throw error;
  }
}
