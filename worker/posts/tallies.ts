import { type SQL, sql } from "drizzle-orm";
import { bare, excluded, into } from "../platform/columns.ts";
import { among, type Statement } from "../platform/statements.ts";
import { posts, postTags, postTallies } from "./table.ts";

/** The tally of all an author's posts. No tag is empty. */
export const ALL_POSTS = "";

// The unary plus keeps SQLite on the primary key, and off an index that holds every published post.
const counted = (postIds: number[]): SQL => sql`${among(posts.id, postIds)}
  and +${posts.kind} = 'post' and +${posts.status} = 'published' and +${posts.deletedAt} is null`;

function tally(postIds: number[], sign: 1 | -1): Statement {
  return sql`insert into ${into(postTallies, "userId", "tag", "posts")}
    select owner, tag, count(*) * ${sign} from (
      select ${postTags.userId} as owner, ${postTags.tag} as tag from ${postTags} where ${among(postTags.postId, postIds)}
      union all select ${posts.userId}, ${ALL_POSTS} from ${posts} where ${counted(postIds)})
    where true group by owner, tag collate nocase
    on conflict do update set ${bare(postTallies.posts)} = ${postTallies.posts} + ${excluded(postTallies.posts)}`;
}

/** Takes posts out of the tallies, ahead of deleting them. */
export const untally = (postIds: number[]): Statement => tally(postIds, -1);

/**
 * Wraps statements that change these posts, so that the tallies and the tag index follow in the same
 * batch. A trigger would do this, but one in a migration can fail on D1 after passing locally.
 */
export function keepingTallies(postIds: number[], changes: Statement[]): Statement[] {
  return [
    untally(postIds),
    sql`delete from ${postTags} where ${among(postTags.postId, postIds)}`,
    ...changes,
    sql`insert or ignore into ${into(postTags, "postId", "tag", "userId", "publishedAt")}
      select ${posts.id}, tag.value, ${posts.userId}, ${posts.publishedAt} from ${posts}, json_each(${posts.tags}) tag
      where ${counted(postIds)}`,
    tally(postIds, 1),
  ];
}
