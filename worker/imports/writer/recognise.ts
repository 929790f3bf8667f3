import { and, eq, or } from "drizzle-orm";
import { DAY } from "#core/units.ts";
import { among } from "../../platform/statements.ts";
import { posts } from "../../posts/table.ts";
import { stageMending } from "../mend/mend.ts";
import { asImported, mendingOf } from "../mend/sent-again.ts";
import { messages } from "../messages.ts";
import type { Run } from "../run.ts";
import { importedRecords } from "../table.ts";
import { stageUpload } from "./links.ts";
import { redirectStatements } from "./redirects.ts";
import { passOver, type StagedPost } from "./staged.ts";

interface Earlier {
  taskId: number;
  id: number;
  slug: string;
  deletedAt: string | null;
  fingerprint: string | null;
  sourceKey: string | null;
  sourceDate: string | null;
  sourceDigest: string | null;
}

function earlierPosts({ db, userId }: Run, batch: StagedPost[]): Promise<Earlier[]> {
  const { taskId, fingerprint, sourceKey, sourceDate } = importedRecords;
  const mine = eq(importedRecords.userId, userId);
  const fingerprints = batch.map((post) => post.fingerprint);
  const keys = batch.map((post) => post.key);
  return db
    .select({
      taskId,
      id: posts.id,
      slug: posts.slug,
      deletedAt: posts.deletedAt,
      fingerprint,
      sourceKey,
      sourceDate,
      sourceDigest: importedRecords.sourceDigest,
    })
    .from(importedRecords)
    .crossJoin(posts)
    .where(
      and(
        or(and(mine, among(fingerprint, fingerprints)), and(mine, among(sourceKey, keys))),
        eq(importedRecords.kind, "post"),
        eq(importedRecords.action, "made"),
        eq(posts.id, importedRecords.recordId),
      ),
    );
}

/** Further apart than two time zones can put one reading of the clock. */
function datesDiffer(a: string | null, b: string | null): boolean {
  return a && b ? Math.abs(Date.parse(a) - Date.parse(b)) > 1.1 * DAY : a !== b;
}

/** 0.1.0 kept no digest of a source and converted less, so a text that differs now may not have changed. */
const isFromFirstRelease = (row: Earlier, post: StagedPost): boolean =>
  row.sourceDigest === null &&
  post.sourceDigest !== undefined &&
  !row.deletedAt &&
  row.slug === post.slug &&
  !datesDiffer(row.sourceDate, post.publishedAt);

function keep(run: Run, post: StagedPost, { taskId, id, slug, deletedAt, sourceDate }: Earlier): void {
  run.notes.claimed("post").set(id, true);
  run.notes.posts.set(post.key, { id, slug, item: post.item, made: "imported" });
  // This very import made it, before an upgrade had it start again with an empty report.
  if (taskId === run.taskId) for (const text of post.warnings) run.warn(post.item, text, id);
  else run.state.totals.unchanged += 1;
  if (deletedAt) run.warn(post.item, messages.inTrash);
  else if (datesDiffer(sourceDate, post.publishedAt)) run.warn(post.item, messages.otherDate, id);
}

const COMPARED = 2;

/** Finds the posts that an earlier import made and what they lack, and asks for the files that the others use. */
export const recognisePhase = passOver(
  {
    over: "post",
    applies: (state) => !state.lineage,
    stage: "reading",
    weight: 3,
    records: 300,
    characters: 1_000_000,
  },
  async (run, batch) => {
    const earlier = await earlierPosts(run, batch);
    const matches = batch.map((post) => {
      const sameKey = earlier.filter((row) => row.sourceKey === post.key);
      const alike = earlier.filter((row) => row.fingerprint === post.fingerprint);
      const same =
        alike.find((row) => sameKey.includes(row)) ??
        alike.find((row) => row.sourceDate === post.publishedAt);
      const showsRemote = [post.cover, ...post.links].some((link) => link?.to === "remote");
      // Of several imports of one post, the latest is the likeliest to have this text.
      const compared = same
        ? showsRemote
          ? [same]
          : []
        : sameKey.toSorted((a, b) => b.id - a.id).slice(0, COMPARED);
      return { post, sameKey, same, compared };
    });
    const texts = await asImported(
      run,
      matches.flatMap(({ post, compared }) => compared.map(({ id }): [number, StagedPost] => [id, post])),
    );
    const oldPaths: { postId: number; path: string }[] = [];
    for (const { post, sameKey, same, compared } of matches) {
      const [found] = compared.flatMap((row) => {
        const text = texts.get(row.id);
        const isSameText = post.sourceDigest !== undefined && row.sourceDigest === post.sourceDigest;
        const mending =
          text && mendingOf(post, text, same ? "sameFiles" : isSameText ? "sameText" : "nothing");
        return mending ? { row, mending } : [];
      });
      await run.pace.item(compared.length * post.bodyMarkdown.length);
      const readOtherwise = same || found ? undefined : sameKey.find((row) => isFromFirstRelease(row, post));
      const kept = same ?? found?.row ?? readOtherwise;
      if (kept) {
        keep(run, post, kept);
        if (readOtherwise) run.warn(post.item, messages.readOtherwise, kept.id);
        if (found && !kept.deletedAt) stageMending(run, found.mending);
        // It may be sent again with the pattern of its old addresses.
        oldPaths.push(...post.oldPaths.map((path) => ({ postId: kept.id, path })));
        continue;
      }
      if (post.publishedAt && sameKey.some((row) => row.sourceDate === post.publishedAt)) {
        run.notes.changedAtSource.set(post.key, true);
      }
      for (const link of [...post.links, post.cover]) if (link) stageUpload(run, { type: "upload", link });
    }
    run.write(redirectStatements(run, oldPaths));
  },
);
