import { and, eq, type SQL, sql } from "drizzle-orm";
import { alias, type SQLiteColumn } from "drizzle-orm/sqlite-core";
import { deleteCommentStatements } from "../../comments/moderate.ts";
import { comments } from "../../comments/table.ts";
import { deleteMediaStatements } from "../../media/rows.ts";
import { media } from "../../media/table.ts";
import { isUsed } from "../../media/uses.ts";
import { among, guard, type Statement } from "../../platform/statements.ts";
import { posts } from "../../posts/table.ts";
import { purgeStatements } from "../../posts/trash.ts";
import { messages } from "../messages.ts";
import { isKeptByRows } from "../restore/owned-rows.ts";
import type { Phase, Run } from "../run.ts";
import { importedRecords } from "../table.ts";
import { passOverJournal, undoneTask } from "./journal.ts";

type Why = "editedSince" | "commentedSince" | "stillUsed";

/** One kind of record that any import makes. */
interface Removal {
  kind: string;
  table: typeof posts | typeof comments | typeof media;
  name: SQL | SQLiteColumn;
  /** Why the record has to stay, or null. `''` keeps it without a line in the report. */
  stays(taskId: number): SQL;
  remove(run: Run, ids: number[]): Promise<Statement[]> | Statement[];
}

/** The import's note of the record that is being looked at. */
const noted = alias(importedRecords, "noted");

function madeBy(taskId: number, kind: string, id: SQLiteColumn): SQL {
  const made = and(
    eq(importedRecords.taskId, taskId),
    eq(importedRecords.kind, kind),
    eq(importedRecords.recordId, id),
    eq(importedRecords.action, "made"),
  );
  return sql`exists (select 1 from ${importedRecords} where ${made})`;
}

function removalPhase({ kind, table, name, stays, remove }: Removal, weight: number): Phase {
  return passOverJournal({ kind, actions: ["made", "copied"], records: 200, weight }, async (run, made) => {
    const taskId = undoneTask(run);
    const from = (
      ids: number[],
    ): SQL => sql`${importedRecords} ${noted} cross join ${table} on ${table.id} = ${noted.recordId}
      where ${noted.taskId} = ${taskId} and ${noted.kind} = ${kind} and ${among(noted.recordId, ids)}`;
    const rows = await run.db.all<{ id: number; name: string; why: Why | "" | null }>(sql`
      select ${table.id} as id, ${name} as name, ${stays(taskId)} as why
      from ${from(made.map((one) => one.recordId))} order by ${noted.recordId}`);
    for (const { id, name, why } of rows) if (why) run.warn(name, messages[why], kind === "post" ? id : null);
    const ids = rows.filter((row) => row.why === null).map((row) => row.id);
    if (ids.length === 0) return;
    const untouched = guard(sql`not exists (select 1 from ${from(ids)} and (${stays(taskId)}) is not null)`);
    run.write([untouched, ...(await remove(run, ids))]);
  });
}

export const removePosts = removalPhase(
  {
    kind: "post",
    table: posts,
    name: sql`coalesce(nullif(${posts.title}, ''), ${posts.slug})`,
    stays: (taskId) => sql`case
      when ${posts.version} || ' ' || ${posts.updatedAt} != ${noted.stamp} or ${isKeptByRows()}
        then 'editedSince'
      when exists (select 1 from ${comments} where ${comments.postId} = ${posts.id}
        and not ${madeBy(taskId, "comment", comments.id)}) then 'commentedSince' end`,
    async remove(run, ids) {
      const { removed } = run.state.totals;
      removed.posts += ids.length;
      removed.comments += await run.db.$count(comments, among(comments.postId, ids));
      return purgeStatements(ids, run.changer);
    },
  },
  6,
);

/** Those that the import added to posts it did not make. Answers to them stay, and so do those of a post that stays. */
export const removeComments = removalPhase(
  {
    kind: "comment",
    table: comments,
    name: comments.authorName,
    stays: (taskId) => sql`iif(${madeBy(taskId, "post", comments.postId)}, '', null)`,
    remove({ state }, ids) {
      state.totals.removed.comments += ids.length;
      return deleteCommentStatements(among(comments.id, ids));
    },
  },
  1,
);

export const removeFiles = removalPhase(
  {
    kind: "media",
    table: media,
    name: media.filename,
    stays: () => sql`iif(${isUsed(media.id)}, 'stillUsed', null)`,
    remove({ userId, state }, ids) {
      state.totals.removed.media += ids.length;
      return deleteMediaStatements(userId, ids);
    },
  },
  2,
);
