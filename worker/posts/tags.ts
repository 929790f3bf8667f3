import { and, count, eq, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Retagged, TagUse } from "#core/api/many-posts.ts";
import { limits } from "#core/limits.ts";
import { tidyTags } from "#core/tags.ts";
import { bare, into, takingNew } from "../platform/columns.ts";
import type { Database } from "../platform/database.ts";
import { reserveIds, type Statement } from "../platform/statements.ts";
import { retagging, reviseMany } from "./change-many.ts";
import { posts, postTallies, tagRedirects, workingCopies } from "./table.ts";

/** Spellings that differ only by the case of ASCII letters are one tag, as they are on its page. */
export function listTags(db: Database, userId: number): Promise<TagUse[]> {
  return db.all<TagUse>(sql`select min(tag.value) as name, count(*) as posts
    from ${posts}, json_each(${posts.tags}) tag where ${posts.userId} = ${userId} and ${posts.deletedAt} is null
    group by tag.value collate nocase order by count(*) desc, name limit ${limits.tagsListed}`);
}

/** SQLite's `nocase`. */
const folded = (tag: string): string => tag.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

/** Sends the old address on, and those that led to it. A tag that readers never saw has no address to keep. */
function redirectStatements(id: number, userId: number, from: string, to: string | null): Statement[] {
  const isOwn = eq(tagRedirects.userId, userId);
  const tally = (tag: string): SQL | undefined =>
    and(eq(postTallies.userId, userId), eq(postTallies.tag, tag));
  return [
    sql`insert into ${into(tagRedirects, "id", "userId", "tag", "target")}
      select ${id}, ${userId}, ${from}, ${to} from ${postTallies} where ${tally(from)} and ${postTallies.posts} > 0
      on conflict (${bare(tagRedirects.userId)}, ${bare(tagRedirects.tag)}) do update set ${takingNew(tagRedirects.target)}`,
    sql`update ${tagRedirects} set ${bare(tagRedirects.target)} = ${to} where ${isOwn} and ${eq(tagRedirects.target, from)}`,
    ...(to === null
      ? []
      : [
          sql`delete from ${tagRedirects} where ${isOwn} and ${eq(tagRedirects.tag, to)}`,
          // The list of tags takes its spelling from here.
          sql`update ${postTallies} set ${bare(postTallies.tag)} = ${to} where ${tally(to)}`,
        ]),
  ];
}

/** Renames a tag, or with null deletes it, on as many posts as one request can take. The trash is included. */
export async function replaceTag(
  db: Database,
  userId: number,
  name: string,
  newName: string | null,
  origin: string,
): Promise<Retagged> {
  const [from = name] = tidyTags([name]);
  const to = newName === null ? null : (tidyTags([newName])[0] ?? null);
  const holds = (tags: SQLWrapper): SQL =>
    sql`exists (select 1 from json_each(${tags}) where value = ${from} collate nocase and value is not ${to})`;
  const inCopies = sql`select ${workingCopies.postId} from ${workingCopies}
    where ${eq(workingCopies.userId, userId)} and ${holds(sql`${workingCopies.settings} -> 'tags'`)}`;
  const which = sql`(${holds(posts.tags)} or ${posts.id} in (${inCopies}))`;
  const plan = retagging((tags) => tags.flatMap((tag) => (folded(tag) === folded(from) ? (to ?? []) : tag)));
  const also = redirectStatements(await reserveIds(db, tagRedirects), userId, from, to);
  const { changed } = await reviseMany(db, userId, which, plan, { origin, also });
  const left = await db
    .select({ total: count() })
    .from(posts)
    .where(and(eq(posts.userId, userId), which))
    .get();
  return { changed, remaining: left?.total ?? 0 };
}
