import { type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { limits } from "#core/limits.ts";
import { isActiveAuthor } from "../../accounts/standing.ts";
import { comments } from "../../comments/table.ts";
import { media, mediaRefs } from "../../media/table.ts";
import { given, oneRow, type RowOf, Select } from "../../platform/select.ts";
import { postHtml, posts, redirects, revisions } from "../../posts/table.ts";
import { isListed, isReadable } from "../../posts/visibility.ts";
import { profiles } from "../../profiles/table.ts";
import { addressFields, authorFields, authorId } from "./author.ts";
import { coverOf, linkFields } from "./lists.ts";
import { now, siteFields } from "./site.ts";

/** What a stranger may open, and besides that the viewer's own posts outside the trash. */
const mayOpen = sql`${posts.deletedAt} is null and (${isReadable(now)} or ${posts.userId} = ${given("viewerId")})`;

/** The id of the post at the address, if the viewer may open it. */
const postId = sql`(select ${posts.id} from ${posts}
  where ${posts.userId} = ${authorId} and ${posts.slug} = ${given("slug")} and ${mayOpen})`;

// Under another name, so that a subquery can compare the post with the others.
const post = alias(posts, "post");

const fromPost = sql`from ${posts} ${post} cross join ${profiles} on ${profiles.userId} = ${post.userId}`;

const postFields = {
  id: post.id,
  kind: post.kind,
  status: post.status,
  slug: post.slug,
  title: post.title,
  excerpt: post.excerpt,
  tags: post.tags,
  publishedAt: post.publishedAt,
  updatedAt: post.updatedAt,
};

const instantBefore = sql`strftime('%Y-%m-%dT%H:%M:%fZ', ${post.publishedAt}, '-0.001 seconds')`;

/**
 * The next post in the author's list, in one direction: of the same instant if there is one, else of
 * another. SQLite seeks by one bound on each side, so each search is given just one.
 */
function neighbour(direction: "older" | "newer"): SQL {
  const [side, order] = (direction === "older" ? ["<", "desc"] : [">", "asc"]).map(sql.raw);
  const nearest = (condition: SQL): SQL => sql`(select ${posts.id} from ${posts}
    where ${posts.userId} = ${post.userId} and ${posts.kind} = 'post' and ${condition}
    order by ${posts.publishedAt} ${order}, ${posts.id} ${order} limit 1)`;
  const sameInstant = sql`${isListed(now)} and ${posts.publishedAt} = ${post.publishedAt} and ${posts.id} ${side} ${post.id}`;
  const otherInstant =
    direction === "older"
      ? isListed(sql`min(${now}, ${instantBefore})`)
      : sql`${isListed(now)} and ${posts.publishedAt} > ${post.publishedAt}`;
  return sql`from ${posts}
    where ${post.kind} = 'post' and ${posts.id} = coalesce(${nearest(sameInstant)}, ${nearest(otherInstant)})`;
}

const isShownComment = sql`${comments.status} = 'approved'`;

export const postRead = new Select(
  {
    ...authorFields,
    ...postFields,
    summary: post.summary,
    language: post.language,
    commentsOpen: post.commentsOpen,
    html: sql<string>`(select ${postHtml.html} from ${postHtml} where ${postHtml.postId} = ${post.id})`,
    cover: coverOf(post),
    older: oneRow(linkFields, neighbour("older")),
    newer: oneRow(linkFields, neighbour("newer")),
    commentTotal: sql<number>`(select count(*) from ${comments} where ${comments.postId} = ${post.id} and ${isShownComment})`,
  },
  sql`${fromPost} where ${post.id} = ${postId}`,
);

export type ShownPost = RowOf<typeof postRead>;

/** A commenter's email and IP address are never read here, so no page can show them. */
export const commentsRead = new Select(
  {
    id: comments.id,
    parentId: comments.parentId,
    isByAuthor: sql<0 | 1>`${comments.authorUserId} is ${comments.userId}`,
    memberSlug: sql<string | null>`${profiles.publicSlug}`,
    name: sql<string>`coalesce(nullif(${profiles.displayName}, ''), ${comments.authorName})`,
    url: comments.authorUrl,
    createdAt: comments.createdAt,
    html: comments.html,
  },
  sql`from ${comments}
    left join ${profiles} on ${profiles.userId} = ${comments.authorUserId} and ${isActiveAuthor(profiles.userId)}
    where ${comments.postId} = ${postId} and ${isShownComment}
    order by ${comments.id} limit ${limits.commentsShown} offset ${given("offset")}`,
);

export const sourceRead = new Select(
  {
    ...postFields,
    ...addressFields,
    changesAt: siteFields.changesAt,
    createdAt: post.createdAt,
    coverMediaId: post.coverMediaId,
    bodyMarkdown: sql<string>`(select ${revisions.bodyMarkdown} from ${revisions} where ${revisions.id} = ${post.revisionId})`,
  },
  sql`${fromPost} where ${post.id} = ${postId}`,
);

/** The author's own uploads that the post uses. Whoever may open the post may fetch exactly these. */
export const usedMediaRead = new Select(
  { id: media.id, filename: media.filename, objectKey: media.objectKey, createdAt: media.createdAt },
  sql`from ${mediaRefs} cross join ${media} on ${media.id} = ${mediaRefs.mediaId}
    where ${mediaRefs.ownerType} = 'post' and ${mediaRefs.ownerId} = ${postId}`,
);

/**
 * The post that used to be at one of `paths`, a JSON array. An unlisted one is found only for its author,
 * so that a new slug withdraws a link that has leaked.
 */
export const movedPostRead = new Select(
  { ...addressFields, kind: posts.kind, slug: posts.slug },
  sql`from json_each(${given("paths")}) wanted
    cross join ${redirects} on ${redirects.userId} = ${authorId} and ${redirects.path} = wanted.value
    cross join ${posts} on ${posts.id} = ${redirects.postId}
    cross join ${profiles} on ${profiles.userId} = ${posts.userId}
    where ${posts.deletedAt} is null and (${isListed(now)} or ${posts.userId} = ${given("viewerId")}) limit 1`,
);
