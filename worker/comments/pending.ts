import { type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { posts } from "../posts/table.ts";
import { comments } from "./table.ts";

const post = alias(posts, "post");

/** Comments on a post in the trash are kept, and come back with it. */
export const isOutsideTrash = sql`exists (select 1 from ${posts} ${post}
  where ${post.id} = ${comments.postId} and ${post.deletedAt} is null)`;

/** How many comments wait for this author, for selecting along with something else. */
export function pendingCommentCount(userId: unknown): SQL<number> {
  return sql`(select count(*) from ${comments}
    where ${comments.userId} = ${userId} and ${comments.status} = 'pending' and ${isOutsideTrash})`;
}
