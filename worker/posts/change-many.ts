import { and, eq, isNull, type SQL, sql } from "drizzle-orm";
import type { BulkChange, BulkResult } from "#core/api/many-posts.ts";
import type { PostChanges } from "#core/api/posts.ts";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { slugify } from "#core/slug.ts";
import { tidyTags } from "#core/tags.ts";
import { media } from "../media/table.ts";
import type { Database } from "../platform/database.ts";
import { invalid } from "../platform/errors.ts";
import {
  among,
  atomically,
  guard,
  guardFailed,
  reserveIds,
  type Statement,
  updateRows,
} from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { changingPosts } from "./change.ts";
import { messages } from "./messages.ts";
import { renderOptionsFor } from "./render-options.ts";
import { withChanges } from "./revise.ts";
import { freeSlugs } from "./slugs.ts";
import { posts, revisions, type WorkingCopyRow, workingCopies } from "./table.ts";
import { dropWorkingCopies, nextCopyVersion, rewordedSince } from "./working-copy.ts";
import { type PostWrite, postStatements, renderBody } from "./write.ts";

/** How much text one request renders and stores again. One post is always taken, however long. */
const BYTES_AT_ONCE = 600_000;

interface Chosen {
  post: PostWrite;
  copy: WorkingCopyRow | null;
  isCopyOutdated: boolean;
}

/** What becomes of one post. Without `changes` it stays as it is. */
interface Plan {
  changes?: PostChanges;
  /** Its working copy is saved into it. */
  takesCopy?: true;
  /** The tags that its working copy has chosen, as they are to be. */
  copyTags?: string[];
}

/** The user's posts that match, as many as one request can take, and the ids of the others. */
async function choose(
  db: Database,
  userId: number,
  which: SQL,
): Promise<{ chosen: Chosen[]; left: number[] }> {
  const sizes = await db
    .select({
      id: posts.id,
      bytes: sql<number>`octet_length(${revisions.bodyMarkdown}) + coalesce(octet_length(${workingCopies.bodyMarkdown}), 0)`,
    })
    .from(posts)
    .innerJoin(revisions, eq(revisions.id, posts.revisionId))
    .leftJoin(workingCopies, eq(workingCopies.postId, posts.id))
    .where(and(eq(posts.userId, userId), which))
    .limit(limits.postsChangedAtOnce);
  const [taken, left]: [number[], number[]] = [[], []];
  let total = 0;
  for (const { id, bytes } of sizes) {
    total += bytes;
    (taken.length === 0 || total <= BYTES_AT_ONCE ? taken : left).push(id);
  }
  const rows = await db
    .select({
      row: posts,
      bodyMarkdown: revisions.bodyMarkdown,
      copy: workingCopies,
      isCopyOutdated: rewordedSince(sql`coalesce(${workingCopies.postVersion}, ${posts.version})`).as(
        "outdated",
      ),
      chosenCover: media.id,
    })
    .from(posts)
    .innerJoin(revisions, eq(revisions.id, posts.revisionId))
    .leftJoin(workingCopies, eq(workingCopies.postId, posts.id))
    .leftJoin(
      media,
      and(eq(media.id, sql`${workingCopies.settings} ->> 'coverMediaId'`), eq(media.userId, userId)),
    )
    .where(among(posts.id, taken));
  const chosen = rows.map(({ row, bodyMarkdown, copy, isCopyOutdated, chosenCover }) => {
    if (copy?.settings.coverMediaId && !chosenCover) delete copy.settings.coverMediaId;
    return { post: { ...row, bodyMarkdown }, copy, isCopyOutdated };
  });
  return { chosen, left };
}

/** Holds while none of these posts, or their working copies, has been saved or trashed since it was read. */
function areStill(chosen: Chosen[]): SQL {
  const read = chosen.map(({ post, copy }) => [post.id, post.version, post.deletedAt, copy?.version ?? null]);
  return sql`${chosen.length} = (select count(*) from json_each(${JSON.stringify(read)}) seen
    cross join ${posts} on ${posts.id} = seen.value ->> 0
    left join ${workingCopies} on ${workingCopies.postId} = ${posts.id}
    where ${posts.version} = seen.value ->> 1 and ${posts.deletedAt} is seen.value ->> 2
      and ${workingCopies.version} is seen.value ->> 3)`;
}

/** The next version of each post, with a free slug where it gets a new one. */
async function nextVersions(db: Database, userId: number, planned: (Chosen & Plan)[]): Promise<PostWrite[]> {
  const changing = planned.flatMap(({ post, changes }) =>
    changes ? { post, next: withChanges(post, changes) } : [],
  );
  if (changing.length === 0) return [];
  const moving = changing.filter(({ post, next }) => next.slug !== post.slug).map(({ next }) => next);
  const wanted = moving.map(({ id, slug, title }) => ({ id, slug: slug || slugify(title) }));
  const [slugs, firstId] = await Promise.all([
    wanted.length > 0 ? freeSlugs(db, userId, wanted) : [],
    reserveIds(db, revisions, changing.length),
  ]);
  for (const [place, next] of moving.entries()) next.slug = slugs[place] ?? next.slug;
  return changing.map(({ next }, place) => ({ ...next, revisionId: firstId + place }));
}

/** Changes the posts that match in one batch, each as a save of its own would, along with `also`. */
export async function reviseMany(
  db: Database,
  userId: number,
  which: SQL,
  planFor: (chosen: Chosen) => Plan,
  { origin, also = [] }: { origin: string; also?: Statement[] },
): Promise<BulkResult> {
  const { chosen, left } = await choose(db, userId, which);
  const planned = chosen.map((one) => ({ ...one, ...planFor(one) }));
  const next = await nextVersions(db, userId, planned);
  const options = await renderOptionsFor(
    db,
    userId,
    next.map(({ bodyMarkdown }) => bodyMarkdown),
  );
  const rendered = next.map((post) => ({ ...post, ...renderBody(post.bodyMarkdown, options) }));
  const retagged = planned.flatMap(({ copy, copyTags: tags }) =>
    copy && tags
      ? { postId: copy.postId, settings: { ...copy.settings, tags }, version: nextCopyVersion(copy.version) }
      : [],
  );
  try {
    await atomically(db, [
      guard(areStill(chosen)),
      ...also,
      ...postStatements(userId, rendered, origin),
      ...updateRows(workingCopies, retagged),
      ...dropWorkingCopies(planned.flatMap(({ post, takesCopy }) => (takesCopy ? post.id : []))),
    ]);
  } catch (error) {
    throw guardFailed(error) ? new SatchelError(409, "VERSION_CONFLICT", messages.changedMeanwhile) : error;
  }
  return { changed: planned.filter(({ changes, copyTags }) => changes ?? copyTags).length, remaining: left };
}

/** Changes a post's tags, and those that its working copy has chosen, so that an Update does not undo it. */
export function retagging(change: (tags: string[]) => string[]): (chosen: Chosen) => Plan {
  return ({ post, copy }) => {
    function changed(tags: string[]): string[] | undefined {
      const next = tidyTags(change(tidyTags(tags)));
      if (next.length > limits.tagsPerPost) throw invalid(messages.tooManyTags(post.title));
      return JSON.stringify(next) === JSON.stringify(tags) ? undefined : next;
    }
    const tags = changed(post.tags);
    return { changes: tags && { tags }, copyTags: copy?.settings.tags && changed(copy.settings.tags) };
  };
}

const isSameTag = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function planOf(change: Exclude<BulkChange, { action: "trash" | "restore" }>): (chosen: Chosen) => Plan {
  if (change.action === "addTags") return retagging((tags) => [...tags, ...change.tags]);
  if (change.action === "removeTags") {
    const removed = tidyTags(change.tags);
    return retagging((tags) => tags.filter((tag) => !removed.some((one) => isSameTag(one, tag))));
  }
  const { status } = change;
  return ({ post, copy, isCopyOutdated }) => {
    if (post.status === status) return {};
    if (post.status !== "draft" || !copy || isCopyOutdated) return { changes: { status } };
    // A draft that was only ever autosaved has no more than its first words in the post itself.
    const { title, excerpt, bodyMarkdown, settings } = copy;
    return { changes: { ...settings, title, excerpt, bodyMarkdown, status }, takesCopy: true };
  };
}

async function moveMany(db: Database, userId: number, ids: number[], toTrash: boolean): Promise<BulkResult> {
  const isToMove = sql`(+${posts.deletedAt} is null) = ${toTrash ? 1 : 0}`;
  const rows = await db
    .select({ id: posts.id, slug: posts.slug })
    .from(posts)
    .where(and(among(posts.id, ids), sql`+${posts.userId} = ${userId}`, isToMove));
  const slugs = toTrash ? [] : await freeSlugs(db, userId, rows);
  const deletedAt = toTrash ? instant() : null;
  const moved = rows.map(({ id }, place) => ({ id, deletedAt, ...(!toTrash && { slug: slugs[place] }) }));
  const movedIds = rows.map(({ id }) => id);
  await atomically(db, changingPosts({ userId, cause: "author" }, movedIds, updateRows(posts, moved)));
  return { changed: rows.length, remaining: [] };
}

/** An id that is not one of the user's posts is passed over, as is a post that is already as asked. */
export function changeMany(
  db: Database,
  userId: number,
  ids: number[],
  change: BulkChange,
  origin: string,
): Promise<BulkResult> {
  if (change.action === "trash" || change.action === "restore") {
    return moveMany(db, userId, ids, change.action === "trash");
  }
  return reviseMany(db, userId, sql`${among(posts.id, ids)} and ${isNull(posts.deletedAt)}`, planOf(change), {
    origin,
  });
}
