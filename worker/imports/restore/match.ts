import { and, eq, isNotNull, isNull, or, sql } from "drizzle-orm";
import type { ArchivedPost } from "#core/imports/records.ts";
import { among } from "../../platform/statements.ts";
import { permanentIdOf } from "../../posts/permanent-ids.ts";
import { type PostRow, posts } from "../../posts/table.ts";
import type { Run } from "../run.ts";
import { type ImportedRow, importedRecords, importTasks } from "../table.ts";
import { passOver, type StagedPost } from "../writer/staged.ts";
import { isRestore, lineageOf } from "./lineage.ts";

type Candidate = Pick<PostRow, "id" | "slug" | "status" | "createdAt" | "deletedAt" | "permanentId">;

/** What an earlier restore did with an archived post that had the same id. */
interface Earlier extends Pick<ImportedRow, "taskId" | "recordId" | "action" | "sourceKey" | "fingerprint"> {
  isLabelled: boolean;
  isUndone: boolean;
  /** Of the post here, or null when it is gone. */
  createdAt: string | null;
}

/** A post keeps the instant of its making through every edit and move, so only these can be the archive's. */
function madeAtTheSameTimes({ db, userId }: Run, batch: StagedPost[]): Promise<Candidate[]> {
  const { id, slug, status, createdAt, deletedAt, permanentId } = posts;
  const instants = [...new Set(batch.flatMap((post) => post.archived?.createdAt ?? []))];
  const where = (isWhere: typeof isNull) =>
    db
      .select({ id, slug, status, createdAt, deletedAt, permanentId })
      .from(posts)
      .where(and(eq(posts.userId, userId), isWhere(deletedAt), among(createdAt, instants)));
  return where(isNull).unionAll(where(isNotNull));
}

function earlierRestores(run: Run, batch: StagedPost[]): Promise<Earlier[]> {
  const { taskId, recordId, action, sourceKey, fingerprint } = importedRecords;
  const { archiveAccount, undoneBy } = importTasks;
  const keys = batch.map((post) => post.key);
  return run.db
    .select({
      taskId,
      recordId,
      action,
      sourceKey,
      fingerprint,
      isLabelled: isNotNull(archiveAccount).mapWith(Boolean),
      isUndone: isNotNull(undoneBy).mapWith(Boolean),
      createdAt: posts.createdAt,
    })
    .from(importedRecords)
    .crossJoin(importTasks)
    .leftJoin(posts, eq(posts.id, recordId))
    .where(
      and(
        eq(importedRecords.userId, run.userId),
        among(sourceKey, keys),
        eq(importedRecords.kind, "post"),
        eq(importTasks.id, taskId),
        sql`+${importTasks.kind} = 'satchel'`,
        or(isNull(archiveAccount), eq(archiveAccount, lineageOf(run).account)),
      ),
    );
}

/** The account's post that began as the same one as the archive's, whatever has happened to either since. */
function counterpart(
  run: Run,
  { slug }: StagedPost,
  archived: ArchivedPost,
  alike: Candidate[],
  earlier: Earlier[],
): Candidate | undefined {
  const idOf = (row: Candidate): string => permanentIdOf(row, run.state.task.origin);
  const free = (rows: Candidate[]): Candidate[] =>
    rows.filter((row) => !run.notes.claimed("post").get(row.id));
  const isOwn = lineageOf(run).isOwn;
  const [sure] = free(
    alike.filter((row) => idOf(row) === archived.permanentId || (isOwn && row.id === archived.id)),
  );
  if (sure) return sure;
  const restored = earlier.flatMap(({ action, recordId }) => (action === "copied" ? [] : recordId));
  const likely = [
    ...alike.filter((row) => restored.includes(row.id)).sort((a, b) => a.id - b.id),
    ...alike.filter((row) => row.slug === slug && !row.deletedAt === !archived.deletedAt),
  ];
  return free(likely).find((row) => !run.archive.permanentIds.get(idOf(row)));
}

function match(run: Run, post: StagedPost, archived: ArchivedPost, alike: Candidate[], all: Earlier[]): void {
  const { unlabelledTasks } = lineageOf(run);
  const isSeen = (row: Earlier): boolean => row.fingerprint === post.fingerprint;
  // Without a label, the id alone could be that of another account's post.
  const earlier = all.filter((row) => row.isLabelled || isSeen(row) || row.createdAt === archived.createdAt);
  for (const { taskId, isLabelled } of earlier)
    if (!isLabelled && !unlabelledTasks.includes(taskId)) unlabelledTasks.push(taskId);
  const row = counterpart(run, post, archived, alike, earlier);
  if (!row) {
    const isPurged = earlier.some((one) => one.action === "made" && !one.isUndone && one.createdAt === null);
    if (isPurged) run.notes.purged.set(post.key, true);
    if (!archived.isChosen) run.notes.leftOut.set(post.key, post.item);
    return;
  }
  const standing = earlier.filter((one) => one.createdAt !== null);
  const copy = standing.find((one) => isSeen(one) && one.recordId !== row.id);
  run.notes.claimed("post").set(row.id, true);
  run.notes.posts.set(post.key, {
    id: row.id,
    slug: row.slug,
    item: post.item,
    made: standing.some((one) => one.recordId === row.id) ? "imported" : "own",
    isUnlisted: row.status === "unlisted",
    isFromFirstTry: standing.some((one) => one.taskId === run.taskId),
    wasSeen: standing.some(isSeen),
    copyId: copy?.recordId,
  });
  if (run.replaces && archived.isChosen && (archived.deletedAt || post.slug !== row.slug))
    run.notes.leavingSlug.set(row.id, true);
}

/** Finds each of an archive's posts in the account. */
export const matchPhase = passOver(
  {
    over: "post",
    applies: isRestore,
    onlyRestores: true,
    stage: "reading",
    weight: 3,
    records: 300,
    characters: 2_000_000,
  },
  async (run, batch) => {
    const alike = Map.groupBy(await madeAtTheSameTimes(run, batch), (row) => row.createdAt);
    const earlier = Map.groupBy(await earlierRestores(run, batch), (row) => row.sourceKey);
    for (const post of batch) {
      const { archived } = post;
      if (archived)
        match(run, post, archived, alike.get(archived.createdAt) ?? [], earlier.get(post.key) ?? []);
    }
  },
);
