import { and, eq, isNull, lte, sql } from "drizzle-orm";
import type { Post } from "#core/api/posts.ts";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { noteRemovals } from "../accounts/removals.ts";
import { ERASED_A_STEP, type Eraser } from "../accounts/slots.ts";
import type { Env } from "../env.ts";
import { dropMediaRefs } from "../media/refs.ts";
import { into } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { among, atomically, guard, guardFailed, type Statement } from "../platform/statements.ts";
import { discards } from "../platform/table.ts";
import { instant } from "../platform/time.ts";
import { type Changer, changingPosts } from "./change.ts";
import { postFollowers } from "./followers.ts";
import { isOwnPost, ownPost, ownPostOrTrashed, toPost } from "./read.ts";
import { freeSlugs } from "./slugs.ts";
import { posts, revisions } from "./table.ts";
import { untally } from "./tallies.ts";

export async function trashPost(db: Database, userId: number, id: number): Promise<void> {
  await ownPost(db, userId, id);
  const trash = db
    .update(posts)
    .set({ deletedAt: instant() })
    .where(and(isOwnPost(userId, id), isNull(posts.deletedAt)));
  await atomically(db, changingPosts({ userId, cause: "author" }, [id], [trash]));
}

/** Brings a post back as it was, with another slug if a newer post has taken its own. */
export async function restorePost(db: Database, userId: number, id: number): Promise<Post> {
  const { row } = await ownPostOrTrashed(db, userId, id);
  const [slug] = await freeSlugs(db, userId, [row]);
  const restore = db.update(posts).set({ deletedAt: null, slug }).where(isOwnPost(userId, id));
  if (row.deletedAt) await atomically(db, changingPosts({ userId, cause: "author" }, [id], [restore]));
  return toPost(await ownPost(db, userId, id));
}

/**
 * Removes posts for good, with their comments. Their revisions follow once no export can be reading them.
 * Give `by` where some may be public, and their withdrawal is announced.
 */
export function purgeStatements(postIds: number[], by?: Changer): Statement[] {
  const chosen = among(posts.id, postIds);
  const remove = sql`delete from ${posts} where ${chosen}`;
  return [
    sql`insert into ${into(discards, "userId", "postId")} select ${posts.userId}, ${posts.id} from ${posts} where ${chosen}`,
    dropMediaRefs(["post", "history", "workingCopy"], postIds),
    ...postFollowers.all().flatMap((follower) => follower.purged(postIds)),
    ...(by ? changingPosts(by, postIds, [remove]) : [untally(postIds), remove]),
  ];
}

/** Purges posts that were in the trash when they were chosen, unless one has been restored since. */
export async function purgeTrashed(db: Database, postIds: number[]): Promise<boolean> {
  const allTrashed = sql`not exists (select 1 from ${posts} where ${among(posts.id, postIds)} and ${isNull(posts.deletedAt)})`;
  const going = sql`select ${posts.userId}, ${posts.createdAt} from ${posts} where ${among(posts.id, postIds)}`;
  try {
    await atomically(db, [guard(allTrashed), noteRemovals("posts", going), ...purgeStatements(postIds)]);
    return true;
  } catch (error) {
    if (guardFailed(error)) return false;
    throw error;
  }
}

const PURGES_AN_HOUR = 500;

export async function purgeOldTrash(_env: Env, db: Database): Promise<void> {
  const old = await db
    .select({ id: posts.id })
    .from(posts)
    .where(lte(posts.deletedAt, instant(-limits.trashDays * DAY)))
    .limit(PURGES_AN_HOUR);
  if (old.length > 0)
    await purgeTrashed(
      db,
      old.map((post) => post.id),
    );
}

export const erasePosts: Eraser = async ({ db, userId }) => {
  const rows = await db
    .select({ id: posts.id })
    .from(posts)
    .where(eq(posts.userId, userId))
    .limit(ERASED_A_STEP);
  if (rows.length > 0) await atomically(db, purgeStatements(rows.map((row) => row.id)));
  return rows.length > 0;
};

export const deleteRevisions = (postIds: number[]): Statement =>
  sql`delete from ${revisions} where ${among(revisions.postId, postIds)}`;
