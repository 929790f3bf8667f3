import { and, eq, exists, gt, gte, inArray, or, sql } from "drizzle-orm";
import { formatOf, isAmong, type SetName } from "#core/archive/record-sets.ts";
import { comments } from "../../comments/table.ts";
import { among } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { type PostRow, posts } from "../../posts/table.ts";
import { finished, type Phase, type Run } from "../run.ts";
import { type ImportedRow, importedRecords, importTasks } from "../table.ts";
import { setCommentStatus } from "../writer/comments.ts";
import { changeOf, rewritePosts, stampOf, withBodies } from "../writer/store-posts.ts";
import { isShown } from "./differences.ts";
import { isEarlierRestore, lineageOf } from "./lineage.ts";
import { messages } from "./messages.ts";
import { isKeptByRows } from "./owned-rows.ts";

interface Cursor {
  taskId: number;
  after: number;
}

type Made = Pick<ImportedRow, "recordId" | "action" | "stamp" | "sourceKey">;

/**
 * A phase for the records that earlier restores made from the archive's account, and that nothing in this
 * archive stands for. `replace` withdraws them, and a merge of a newer archive says that they still show.
 * `handle` may answer with the id of the last one that it has dealt with.
 */
export function absentPhase(
  { set, kind, records }: { set: SetName; kind: string; records: number },
  handle: (run: Run, made: Made[]) => Promise<number | undefined>,
): Phase<Cursor> {
  return {
    stage: "writing",
    weight: 0,
    applies({ lineage, totals, task: { restore } }) {
      // The account's own archive lacks only what was made here.
      if (!lineage?.hasEarlierRestores || (lineage.isOwn && kind !== "post")) return false;
      const hangsOnPosts = [set, ...Object.values(formatOf(set).pointers ?? {})].includes("posts");
      if (restore?.posts && hangsOnPosts) return false;
      if (!isAmong(set, restore?.only)) return false;
      return restore?.mode === "replace" || totals.restore?.relation === "newer";
    },
    async step(run, from) {
      const { db } = run;
      const { taskId, recordId, action, stamp, sourceKey } = importedRecords;
      const isOfKind = eq(importedRecords.kind, kind);
      const madeAny = exists(
        db
          .select({ recordId })
          .from(importedRecords)
          .where(and(eq(taskId, importTasks.id), isOfKind)),
      );
      const task = await db
        .select({ id: importTasks.id })
        .from(importTasks)
        .where(and(isEarlierRestore(run), gte(importTasks.id, from?.taskId ?? 0), madeAny))
        .orderBy(importTasks.id)
        .limit(1)
        .get();
      if (!task) return finished;
      const after = task.id === from?.taskId ? from.after : 0;
      const made = await db
        .select({ recordId, action, stamp, sourceKey })
        .from(importedRecords)
        .where(and(eq(taskId, task.id), isOfKind, gt(recordId, after), inArray(action, ["made", "copied"])))
        .orderBy(recordId)
        .limit(10 * records);
      const absent = made.filter((one) => !run.notes.claimed(kind).get(one.recordId));
      const batch = absent.slice(0, records);
      const stoppedAt = batch.length > 0 ? await handle(run, batch) : undefined;
      const last =
        stoppedAt ?? (absent.length > records ? batch.at(-1) : made.at(10 * records - 1))?.recordId;
      return {
        cursor: last ? { taskId: task.id, after: last } : { taskId: task.id + 1, after: 0 },
        progress: 0,
      };
    },
  };
}

/** The ids of those posts that have a working copy or the like, or comments which no import brought. */
async function addedToHere({ db, userId }: Run, ids: number[]): Promise<Set<number>> {
  const tasks = db.select({ id: importTasks.id }).from(importTasks).where(eq(importTasks.userId, userId));
  const { taskId, kind, recordId } = importedRecords;
  const imported = sql`exists (select 1 from ${importedRecords}
    where ${inArray(taskId, tasks)} and ${kind} = 'comment' and ${recordId} = ${comments.id})`;
  const isDiscussed = sql`exists (select 1 from ${comments} where ${comments.postId} = ${posts.id} and not ${imported})`;
  const rows = await db
    .select({ id: posts.id })
    .from(posts)
    .where(and(among(posts.id, ids), or(isDiscussed, isKeptByRows())));
  return new Set(rows.map((row) => row.id));
}

/** The trash is emptied in time, so a post that has had anything added here only becomes a draft. */
function withdrawal(run: Run, row: PostRow, made: Made, isAddedTo: boolean): Partial<PostRow> | null {
  const isCopy = made.action === "copied";
  if (row.deletedAt || (lineageOf(run).isOwn && !isCopy)) return null;
  if (stampOf(row) === made.stamp && !isAddedTo) return { deletedAt: instant() };
  return isShown(row) && !isCopy ? { status: "draft" } : null;
}

export const absentPostsPhase = absentPhase(
  { set: "posts", kind: "post", records: 100 },
  async (run, all) => {
    // Drafts that hold a note are not the archive's posts. 0.1.0 gave such a draft this key.
    const made = new Map(
      all.flatMap((one) => (one.sourceKey && one.sourceKey !== "quickNote" ? [[one.recordId, one]] : [])),
    );
    const rows = await run.db
      .select()
      .from(posts)
      .where(among(posts.id, [...made.keys()]))
      .orderBy(posts.id);
    const nameOf = (row: PostRow): string => row.title || row.slug;
    if (!run.replaces) {
      const shown = rows.filter((row) => isShown(row) && made.get(row.id)?.action === "made");
      for (const row of shown) run.differs(nameOf(row), messages.stillShown, row.id);
      return;
    }
    const addedTo = await addedToHere(run, [...made.keys()]);
    const wanted = rows.flatMap((row) => {
      const changes = withdrawal(run, row, made.get(row.id) as Made, addedTo.has(row.id));
      return changes ? { row, next: { ...row, ...changes } } : [];
    });
    const going = await withBodies(run, wanted);
    const written = await rewritePosts(run, going);
    run.made(
      "post",
      going.map(({ row }, place) => changeOf(row, written[place] as PostRow, "withdrawn")),
    );
    for (const { row, next } of going) {
      if (next.deletedAt) run.notes.leavingSlug.set(row.id, true);
      const isCopy = made.get(row.id)?.action === "copied";
      const text = isCopy
        ? messages.copyTrashed
        : next.deletedAt
          ? messages.absentTrashed
          : messages.absentDrafted;
      run.change("posts", isShown(row) ? "withdrawn" : "changed", {
        item: nameOf(row),
        text,
        postId: row.id,
      });
    }
    return going.length < wanted.length ? going.at(-1)?.row.id : undefined;
  },
);

export const absentCommentsPhase = absentPhase(
  { set: "comments", kind: "comment", records: 300 },
  async (run, made) => {
    const rows = await run.db
      .select({
        id: comments.id,
        postId: posts.id,
        authorName: comments.authorName,
        title: posts.title,
        slug: posts.slug,
      })
      .from(comments)
      .crossJoin(posts)
      .where(
        and(
          among(
            comments.id,
            made.map((one) => one.recordId),
          ),
          sql`+${comments.status} = 'approved'`,
          eq(posts.id, comments.postId),
        ),
      );
    // Those on a post that the archive lacks go out of sight with it.
    const shown = rows.filter((row) => run.notes.claimed("post").get(row.postId));
    for (const { title, slug, authorName } of shown) {
      const item = `${title || slug} › ${authorName}`;
      if (run.replaces) run.change("comments", "withdrawn", { item, text: messages.absentComment });
      else run.differs(item, messages.stillShown);
    }
    if (run.replaces)
      setCommentStatus(
        run,
        shown.map((row) => row.id),
        "pending",
      );
    return undefined;
  },
);
