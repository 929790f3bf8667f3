import { and, eq, exists, isNull, sql } from "drizzle-orm";
import type { NewPost, Post, PostChanges } from "#core/api/posts.ts";
import { SatchelError } from "#core/errors.ts";
import { newPermanentId } from "#core/permanent-id.ts";
import { slugify, tidySlug } from "#core/slug.ts";
import { requireOwnImage } from "../media/refs.ts";
import type { Database } from "../platform/database.ts";
import {
  atomically,
  clashedOn,
  guard,
  guardFailed,
  insertRows,
  reserveIds,
  type Statement,
} from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { messages } from "./messages.ts";
import { type OwnPost, ownPost, ownPostOrTrashed, toPost } from "./read.ts";
import { freeSlugs, slugWithId } from "./slugs.ts";
import { postRequests, posts, redirects, revisions } from "./table.ts";
import { type PostWrite, postStatements, renderPost, tidyTags } from "./write.ts";

const slugTaken = (): SatchelError => new SatchelError(409, "SLUG_TAKEN", messages.slugTaken);

const stale = (current: OwnPost): SatchelError =>
  new SatchelError(409, "VERSION_CONFLICT", messages.stale, { body: { post: toPost(current) } });

/** The post with the changes made to it, as its next version. */
async function revise(db: Database, post: PostWrite, changes: PostChanges): Promise<PostWrite> {
  const { baseVersion, slug, excerpt, tags, ...plain } = changes;
  if (plain.coverMediaId && plain.coverMediaId !== post.coverMediaId) {
    await requireOwnImage(db, post.userId, plain.coverMediaId);
  }
  const next = { ...post, ...plain, version: post.version + 1, updatedAt: instant() };
  if (excerpt !== undefined) next.excerpt = excerpt ?? "";
  if (tags) next.tags = tidyTags(tags);
  if (next.status !== "draft") next.publishedAt ??= next.updatedAt;
  if (slug !== undefined) next.slug = tidySlug(slug ?? "");
  if (!next.slug) {
    const [free = ""] = await freeSlugs(db, post.userId, [{ id: post.id, slug: slugify(next.title) }]);
    next.slug = free;
  }
  return { ...next, revisionId: await reserveIds(db, revisions) };
}

async function refuseRepeat(db: Database, userId: number, key: string): Promise<void> {
  const earlier = await db
    .select({ postId: postRequests.postId })
    .from(postRequests)
    .where(and(eq(postRequests.userId, userId), eq(postRequests.key, key)))
    .get();
  if (!earlier) return;
  const post = toPost(await ownPostOrTrashed(db, userId, earlier.postId));
  throw new SatchelError(409, "ALREADY_MADE", messages.alreadyMade, { body: { post } });
}

export async function createPost(
  db: Database,
  userId: number,
  { requestKey, ...input }: NewPost,
  origin: string,
): Promise<Post> {
  const now = instant();
  const blank: PostWrite = {
    id: await reserveIds(db, posts),
    userId,
    kind: "post",
    status: "draft",
    slug: "",
    title: "",
    excerpt: "",
    bodyMarkdown: "",
    tags: [],
    coverMediaId: null,
    commentsOpen: true,
    pinned: false,
    feedId: null,
    remoteCover: null,
    version: 0,
    revisionId: 0,
    permanentId: newPermanentId(),
    publishedAt: null,
    deletedAt: null,
    createdAt: now,
    updatedAt: now,
  };
  const post = await renderPost(db, await revise(db, blank, input));
  const request = insertRows(postRequests, requestKey ? [{ postId: post.id, userId, key: requestKey }] : []);
  const store = async (slug: string): Promise<boolean> => {
    try {
      await atomically(db, [...postStatements(userId, [{ ...post, slug }], origin), ...request]);
      return true;
    } catch (error) {
      // A repeat clashes on its key, or before that on its slug.
      if (requestKey) await refuseRepeat(db, userId, requestKey);
      if (clashedOn(error, "posts.slug")) return false;
      throw error;
    }
  };
  // A slug of our making can be lost to a post with the same title that is saved at the same moment.
  const ourSlug = !tidySlug(input.slug ?? "");
  const stored = (await store(post.slug)) || (ourSlug && (await store(slugWithId(post.slug, post.id))));
  if (!stored) throw slugTaken();
  return toPost(await ownPost(db, userId, post.id));
}

/** Runs in the user's object, one save at a time. The guard is for a replaced instance and for the trash. */
async function updatePost(
  db: Database,
  userId: number,
  id: number,
  changes: PostChanges,
  origin: string,
): Promise<Post> {
  const current = await ownPost(db, userId, id);
  const { row, bodyMarkdown } = current;
  if (changes.baseVersion !== undefined && changes.baseVersion !== row.version) throw stale(current);
  const post = await renderPost(db, await revise(db, { ...row, bodyMarkdown }, changes));
  const unchanged = and(eq(posts.id, id), eq(posts.version, row.version), isNull(posts.deletedAt));
  try {
    await atomically(db, [
      guard(exists(db.select({ id: posts.id }).from(posts).where(unchanged))),
      ...postStatements(userId, [post], origin),
      ...(post.slug === row.slug ? [] : [redirectStatement(userId, id, row.slug)]),
    ]);
  } catch (error) {
    if (guardFailed(error)) throw stale(await ownPost(db, userId, id));
    throw clashedOn(error, "posts.slug") ? slugTaken() : error;
  }
  return toPost(await ownPost(db, userId, id));
}

export const postSave = { name: "post", run: updatePost };

function redirectStatement(userId: number, postId: number, oldSlug: string): Statement {
  return sql`insert into ${redirects} (user_id, post_id, path) values (${userId}, ${postId}, ${oldSlug})
    on conflict do update set post_id = excluded.post_id`;
}
