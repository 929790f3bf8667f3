import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import { LEAST_ENTRY_PICTURE_WIDTH } from "#core/templates/post-list.tsx";
import type { Image } from "#core/templates/view.ts";
import { media, mediaRefs } from "../../media/table.ts";
import { given, oneRow, Select } from "../../platform/select.ts";
import { posts, postTags, postTallies } from "../../posts/table.ts";
import { ALL_POSTS } from "../../posts/tallies.ts";
import { isListed } from "../../posts/visibility.ts";
import { profiles } from "../../profiles/table.ts";
import { authorFields, authorId, scheduledWithTag } from "./author.ts";
import { imageFields, imageWithId, postsPerPage } from "./blog.ts";
import { now } from "./site.ts";

/** A post's cover: an upload, else the address of one on another site. */
export const coverOf = (post: Record<"coverMediaId" | "remoteCover", SQLWrapper>) => ({
  json: sql<Image | null>`coalesce(${imageWithId(post.coverMediaId).json}, json_quote(${post.remoteCover}))`,
});

// A post's uses of uploads are stored in the order of its text.
const firstPicture = oneRow(
  imageFields,
  sql`from ${mediaRefs} cross join ${media} on ${media.id} = ${mediaRefs.mediaId}
    where ${mediaRefs.ownerType} = 'post' and ${mediaRefs.ownerId} = ${posts.id}
    and ${media.width} >= ${LEAST_ENTRY_PICTURE_WIDTH}`,
);

export const linkFields = { kind: posts.kind, slug: posts.slug, title: posts.title };

const lineFields = {
  ...linkFields,
  language: posts.language,
  publishedAt: sql<string>`${posts.publishedAt}`,
};

/** A post as a list shows it. */
export const listedFields = {
  ...lineFields,
  summary: sql<string>`coalesce(nullif(${posts.excerpt}, ''), ${posts.summary})`,
  tags: posts.tags,
};

export const entryFields = {
  ...listedFields,
  picture: {
    json: sql<Image | null>`coalesce(nullif(${coverOf(posts).json}, 'null'), ${firstPicture.json})`,
  },
};

/** A scheduled post was last edited before it appeared. */
export const changedAt = sql<string>`max(${posts.updatedAt}, ${posts.publishedAt})`;

export const isListedPost = sql`${posts.kind} = 'post' and ${isListed(now)}`;

export const newestFirst = sql`order by ${posts.publishedAt} desc, ${posts.id} desc`;

/** The page of a list that the visit asks for. */
export const pageOf = (size: SQL | number): SQL => sql`limit ${size} offset (${given("page")} - 1) * ${size}`;

export const fromAuthorPosts = sql`from ${posts} where ${posts.userId} = ${authorId} and ${isListedPost}`;

// Left to itself, SQLite takes the index by date and sorts every post.
export const fromPinnedFirst = sql`from ${posts} indexed by posts_pinned_first
  where ${posts.userId} = ${authorId} and ${isListedPost}`;

/** The author's posts, the pinned ones first. */
export const authorPosts = (slice: SQL) =>
  new Select(
    { ...entryFields, pinned: posts.pinned },
    sql`${fromPinnedFirst} order by ${posts.pinned} desc, ${posts.publishedAt} desc, ${posts.id} desc ${slice}`,
  );

export const authorPostsRead = authorPosts(pageOf(postsPerPage(authorId)));

export const archiveRead = new Select(
  lineFields,
  sql`${fromAuthorPosts} ${newestFirst} ${pageOf(limits.archivePagePosts)}`,
);

export const fromTaggedPosts = sql`from ${postTags} cross join ${posts} on ${posts.id} = ${postTags.postId}
  where ${postTags.userId} = ${authorId} and ${postTags.tag} = ${given("tag")} and ${isListedPost}
  order by ${postTags.publishedAt} desc, ${postTags.postId} desc`;

export const taggedPostsRead = new Select(
  entryFields,
  sql`${fromTaggedPosts} ${pageOf(postsPerPage(authorId))}`,
);

export const bylineFields = {
  authorSlug: authorFields.authorSlug,
  short: authorFields.short,
  authorName: authorFields.authorName,
  timeZone: authorFields.timeZone,
};

export const postsWithAuthors = sql`${posts} cross join ${profiles} on ${profiles.userId} = ${posts.userId}`;

export const authorPagesRead = new Select(
  entryFields,
  sql`from ${posts} where ${posts.userId} = ${authorId} and ${posts.kind} = 'page' and ${isListed(now)}
    order by ${posts.publishedAt}, ${posts.id} ${pageOf(limits.pageSize)}`,
);

export const tagsRead = new Select(
  {
    tag: postTallies.tag,
    total: sql<number>`${postTallies.posts} - ${scheduledWithTag(postTallies.userId, postTallies.tag)}`,
  },
  sql`from ${postTallies} where ${postTallies.userId} = ${authorId} and ${postTallies.tag} > ${ALL_POSTS} and total > 0
    order by total desc, ${postTallies.tag} limit ${limits.tagIndexTags}`,
);
