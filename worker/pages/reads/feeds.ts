import { type SQL, sql } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import { hasShortAddresses } from "../../blog/choices.ts";
import { given, type RowOf, Select } from "../../platform/select.ts";
import { postHtml, posts } from "../../posts/table.ts";
import { profiles } from "../../profiles/table.ts";
import { authorFields, authorId, fromAuthor } from "./author.ts";
import {
  bylineFields,
  changedAt,
  coverOf,
  fromAuthorPosts,
  fromTaggedPosts,
  isListedPost,
  listedFields,
  newestFirst,
  postsWithAuthors,
} from "./lists.ts";

export const feedAuthorRead = new Select(
  { ...authorFields, bioHtml: profiles.bioHtml, updatedAt: profiles.updatedAt },
  fromAuthor,
);

const entryFields = {
  ...listedFields,
  ...bylineFields,
  id: posts.id,
  feedId: posts.feedId,
  permanentId: posts.permanentId,
  updatedAt: changedAt,
  cover: coverOf(posts),
  html: sql<string>`(select ${postHtml.html} from ${postHtml} where ${postHtml.postId} = ${posts.id})`,
};

/** The first of the posts that `ordered` finds, as many of them as fit the feed's size whole. */
function entries(ordered: SQL, isWanted: SQL = sql`true`): Select<typeof entryFields> {
  const newest = sql`select ${posts.id} as id, ${posts.publishedAt} as at,
      (select octet_length(${postHtml.html}) from ${postHtml} where ${postHtml.postId} = ${posts.id}) as bytes
    ${ordered} limit iif(${isWanted}, ${limits.feedPosts}, 0)`;
  return new Select(
    entryFields,
    sql`from (select id, sum(bytes) over (order by at desc, id desc) as bytes from (${newest})) newest
      cross join ${postsWithAuthors} where ${posts.id} = newest.id and newest.bytes <= ${limits.feedBytes}
      ${newestFirst}`,
  );
}

/** The feed at the site's root is one blog's only if that has short addresses. */
const isOneBlog = sql`(${given("author")} is not null or coalesce(${hasShortAddresses(authorId)}, 0))`;

export const authorEntriesRead = entries(sql`${fromAuthorPosts} ${newestFirst}`, isOneBlog);

export const siteEntriesRead = entries(
  sql`from ${posts} where ${isListedPost} ${newestFirst}`,
  sql`not ${isOneBlog}`,
);

export const taggedEntriesRead = entries(fromTaggedPosts);

export type FeedEntry = RowOf<typeof siteEntriesRead>;
