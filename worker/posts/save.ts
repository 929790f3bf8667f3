import { and, eq, exists, isNull, ne, sql } from "drizzle-orm";
import type { NewPost, Post, PostChanges } from "#core/api/posts.ts";
import { SatchelError } from "#core/errors.ts";
import { newPermanentId } from "#core/permanent-id.ts";
import { slugify, tidySlug } from "#core/slug.ts";
import { hasShortAddresses } from "../blog/choices.ts";
import { messages as mediaMessages } from "../media/messages.ts";
import { media } from "../media/table.ts";
import { into, takingNew } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { found, invalid } from "../platform/errors.ts";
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
import { profiles } from "../profiles/table.ts";
import { messages } from "./messages.ts";
import { type OwnPost, ownPost, ownPostOrTrashed, toPost } from "./read.ts";
import { renderOptionsFor, storedRenderOptions } from "./render-options.ts";
import { withChanges } from "./revise.ts";
import { freeSlugs, holdsSlug, slugChoices, slugWithId } from "./slugs.ts";
import { postRequests, posts, redirects, revisions } from "./table.ts";
import { settleWorkingCopy } from "./working-copy.ts";
import { type PostWrite, postStatements, type RenderedPost, renderBody } from "./write.ts";

// A save waits for D1 twice: for all that it reads, asked at once, and for its batch.

const slugTaken = (): SatchelError => new SatchelError(409, "SLUG_TAKEN", messages.slugTaken);

const stale = (current: OwnPost): SatchelError =>
  new SatchelError(409, "VERSION_CONFLICT", messages.stale, { body: { post: toPost(current) } });

interface Surroundings extends Pick<OwnPost, "authorSlug" | "short"> {
  /** Of the cover that the changes name, if that is one of the user's images. */
  coverName: string | null;
  /** The first slug like the new title that no other post holds. */
  freeSlug: string | undefined;
}

async function surroundingsOf(
  db: Database,
  userId: number,
  postId: number,
  changes: PostChanges,
): Promise<Surroundings> {
  const choices = slugChoices(slugify(changes.title ?? ""));
  const isCover = and(eq(media.id, changes.coverMediaId ?? 0), eq(media.userId, userId));
  const held = sql`(select json_group_array(${posts.slug}) from ${posts}
    where ${and(holdsSlug(userId, choices), ne(posts.id, postId))})`;
  const { heldSlugs, ...rest } = found(
    await db
      .select({
        authorSlug: profiles.publicSlug,
        short: hasShortAddresses(profiles.userId),
        coverName: media.filename,
        heldSlugs: held.mapWith((json: string): string[] => JSON.parse(json)),
      })
      .from(profiles)
      .leftJoin(media, and(isCover, sql`${media.contentType} like 'image/%'`))
      .where(eq(profiles.userId, userId))
      .get(),
  );
  return { ...rest, freeSlug: choices.find((choice) => !heldSlugs.includes(choice)) };
}

/** The post with the changes made to it, as its next version. */
async function revise(
  db: Database,
  post: PostWrite,
  changes: PostChanges,
  { coverName, freeSlug }: Surroundings,
): Promise<PostWrite> {
  if (changes.coverMediaId && changes.coverMediaId !== post.coverMediaId && coverName === null) {
    throw invalid(mediaMessages.notOwnImage);
  }
  const next = withChanges(post, changes);
  if (next.slug) return next;
  const wanted = { id: post.id, slug: slugify(next.title) };
  if (changes.title !== undefined) return { ...next, slug: freeSlug ?? slugWithId(wanted.slug, post.id) };
  const [slug = ""] = await freeSlugs(db, post.userId, [wanted]);
  return { ...next, slug };
}

function asSaved(
  { bodyMarkdown, html, text, addresses, ...row }: RenderedPost,
  { authorSlug, short, coverName }: Omit<Surroundings, "freeSlug">,
): Post {
  return toPost({ row, bodyMarkdown, authorSlug, short, coverName });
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

function blankPost(userId: number, id: number, revisionId: number): PostWrite {
  const now = instant();
  return {
    id,
    userId,
    kind: "post",
    status: "draft",
    slug: "",
    slugFollowsTitle: true,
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
    revisionId,
    permanentId: newPermanentId(),
    publishedAt: null,
    deletedAt: null,
    createdAt: now,
    updatedAt: now,
  };
}

export async function createPost(
  db: Database,
  userId: number,
  { requestKey, ...input }: NewPost,
  origin: string,
): Promise<Post> {
  const [id, revisionId, around, options] = await Promise.all([
    reserveIds(db, posts),
    reserveIds(db, revisions),
    surroundingsOf(db, userId, 0, input),
    renderOptionsFor(db, userId, [input.bodyMarkdown]),
  ]);
  const revised = await revise(db, blankPost(userId, id, revisionId), input, around);
  const post = { ...revised, ...renderBody(revised.bodyMarkdown, options) };
  const request = insertRows(postRequests, requestKey ? [{ postId: id, userId, key: requestKey }] : []);
  // A slug of our making can be lost to a post with the same title that is saved at the same moment.
  const isOurSlug = !tidySlug(input.slug ?? "");
  for (const slug of isOurSlug ? [post.slug, slugWithId(post.slug, id)] : [post.slug]) {
    try {
      await atomically(db, [...postStatements(userId, [{ ...post, slug }], origin), ...request]);
      return asSaved({ ...post, slug }, around);
    } catch (error) {
      // A repeat clashes on its key, or before that on its slug.
      if (requestKey) await refuseRepeat(db, userId, requestKey);
      if (!clashedOn(error, "posts.slug")) throw error;
    }
  }
  throw slugTaken();
}

/** Runs in the user's object, one save at a time. The guard is for a replaced instance and for the trash. */
async function updatePost(
  db: Database,
  userId: number,
  id: number,
  changes: PostChanges,
  origin: string,
): Promise<Post> {
  const reading = ownPost(db, userId, id);
  const [current, revisionId, around, options] = await Promise.all([
    reading,
    reserveIds(db, revisions),
    surroundingsOf(db, userId, id, changes),
    changes.bodyMarkdown === undefined
      ? storedRenderOptions(
          db,
          userId,
          id,
          reading.then(({ bodyMarkdown }) => bodyMarkdown),
        )
      : renderOptionsFor(db, userId, [changes.bodyMarkdown]),
  ]);
  const { row, bodyMarkdown } = current;
  if (changes.baseVersion !== undefined && changes.baseVersion !== row.version) throw stale(current);
  const revised = await revise(db, { ...row, bodyMarkdown, revisionId }, changes, around);
  const post = { ...revised, ...renderBody(revised.bodyMarkdown, options) };
  const unchanged = and(eq(posts.id, id), eq(posts.version, row.version), isNull(posts.deletedAt));
  // A slug that only followed a draft's title was nobody's address.
  const hasMoved = post.slug !== row.slug && !(row.slugFollowsTitle && !row.publishedAt);
  try {
    await atomically(db, [
      guard(exists(db.select({ id: posts.id }).from(posts).where(unchanged))),
      ...postStatements(userId, [post], origin),
      ...settleWorkingCopy(post, changes.workingCopyVersion),
      ...(hasMoved ? [redirectStatement(userId, id, row.slug)] : []),
    ]);
  } catch (error) {
    if (guardFailed(error)) throw stale(await ownPost(db, userId, id));
    throw clashedOn(error, "posts.slug") ? slugTaken() : error;
  }
  return asSaved(post, post.coverMediaId === row.coverMediaId ? current : around);
}

export const postSave = { name: "post", run: updatePost };

function redirectStatement(userId: number, postId: number, oldSlug: string): Statement {
  return sql`insert into ${into(redirects, "userId", "postId", "path")} values (${userId}, ${postId}, ${oldSlug})
    on conflict do update set ${takingNew(redirects.postId)}`;
}
