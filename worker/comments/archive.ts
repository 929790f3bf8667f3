import { sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import type { CommentRecord } from "#core/archive/records.ts";
import { authorPath, postPath } from "#core/paths.ts";
import { users } from "../accounts/table.ts";
import { recordSet } from "../platform/record-set.ts";
import { databaseNow } from "../platform/time.ts";
import { posts } from "../posts/table.ts";
import { isListed } from "../posts/visibility.ts";
import { profiles } from "../profiles/table.ts";
import { comments } from "./table.ts";

const onOwnPost = sql`${comments.userId} = ${users.id}`;

const parent = alias(comments, "parent");
const parentOnOwnPost = sql<number | null>`(
  select ${parent.id} from ${comments} ${parent} where ${parent.id} = ${comments.parentId} and ${onOwnPost})`;

const writer = sql<CommentRecord["writer"]>`case
  when ${comments.authorUserId} is null then 'guest'
  when ${comments.authorUserId} = ${users.id} then 'owner'
  else 'member' end`;

// Another author's post may since have been withdrawn or unlisted, and its new address is theirs to keep.
const knownSlug = sql<string | null>`iif(${onOwnPost} or ${isListed(databaseNow)}, ${posts.slug}, null)`;

/** The comments on the user's posts, and those the user left on other people's. */
export const commentsSet = recordSet({
  name: "comments",
  tables: [comments],
  fields: {
    id: comments.id,
    postId: sql<number | null>`iif(${onOwnPost}, ${comments.postId}, null)`,
    parentId: parentOnOwnPost,
    writer,
    authorName: comments.authorName,
    authorEmail: comments.authorEmail,
    authorIp: comments.authorIp,
    authorUrl: comments.authorUrl,
    body: comments.body,
    status: comments.status,
    createdAt: comments.createdAt,
    authorSlug: profiles.publicSlug,
    postSlug: knownSlug,
  },
  from: (userId) => sql`${comments}
    join ${users} on ${users.id} = ${userId}
    join ${posts} on ${posts.id} = ${comments.postId}
    join ${profiles} on ${profiles.userId} = ${posts.userId}
    where ${comments.userId} = ${userId} or ${comments.authorUserId} = ${userId}`,
  orderBy: [comments.id],
  personal: { authorEmail: "email", authorIp: "ip" },
  records: (rows) =>
    rows.map(({ authorSlug, postSlug, ...row }) => ({
      ...row,
      postUrl: postSlug === null ? authorPath(authorSlug) : postPath(authorSlug, postSlug),
    })),
  uploads: [],
  restore: { shape: "imported" },
});
