import { type SQL, sql } from "drizzle-orm";
import type { ViewsRecord } from "#core/archive/records.ts";
import { assignments } from "../platform/columns.ts";
import { recordSet } from "../platform/record-set.ts";
import { restoreRows } from "../platform/restore.ts";
import type { Statement } from "../platform/statements.ts";
import { posts } from "../posts/table.ts";
import { HOST_CHARACTERS, settleViews } from "./count.ts";
import { type DailyViewsRow, dailyViews } from "./table.ts";
import { Tally } from "./tally.ts";

const { id, userId, day, counter, views, referrers } = dailyViews;

/** A post that was deleted for good still counts in its days' totals, but an archive may not point at it. */
const remainingPosts = sql<ViewsRecord["posts"]>`(
  select json_group_array(json(entry.value)) from json_each(${dailyViews.posts}) entry
  where exists (select 1 from ${posts} where ${posts.id} = entry.value ->> 'postId' and ${posts.userId} = ${userId}))`;

const theirs = (field: keyof DailyViewsRow): SQL => sql`(theirs.value ->> ${field})`;

const isTheirDay = (owner: number): SQL =>
  sql`(${userId}, ${day}, ${counter}) = (${owner}, ${theirs("day")}, ${theirs("counter")})`;

function takeHigherCounts(owner: number, archived: DailyViewsRow[]): Statement {
  const counts = { views: theirs("views"), posts: theirs("posts"), referrers: theirs("referrers") };
  return sql`update ${dailyViews} set ${assignments(dailyViews, counts)}
    from json_each(${JSON.stringify(archived)}) theirs
    where ${isTheirDay(owner)} and ${views} < ${theirs("views")}`;
}

/** A post that was deleted for good comes back under a new id, to which its views have to be given again. */
function addReturnedPosts(owner: number, archived: DailyViewsRow[]): Statement {
  const returned = sql`select value from json_each(theirs.value -> 'posts')
    where value ->> 'postId' not in (select value ->> 'postId' from json_each(${dailyViews.posts}))`;
  const all = sql`(select json_group_array(json(value)) from (
    select value from json_each(${remainingPosts}) union all ${returned}))`;
  return sql`update ${dailyViews} set ${assignments(dailyViews, { posts: all })}
    from json_each(${JSON.stringify(archived)}) theirs where ${isTheirDay(owner)} and exists (${returned})`;
}

export const viewsSet = recordSet({
  name: "views",
  tables: [dailyViews],
  settle: settleViews,
  fields: { id, day, counter, views, posts: sql<ViewsRecord["posts"]>`json(${remainingPosts})`, referrers },
  from: (owner) => sql`${dailyViews} where ${userId} = ${owner}`,
  orderBy: [id],
  records: (rows) => rows,
  personal: {},
  uploads: [],
  restore: restoreRows({
    table: dailyViews,
    key: ["day", "counter"],
    // A count only grows, so no restore lowers or removes one, and either kind takes one that is higher.
    compared: [],
    mayReplace: () => false,
    absorb: (account, rows) => [
      takeHigherCounts(account.userId, rows),
      addReturnedPosts(account.userId, rows),
    ],
    toRow(record: ViewsRecord, restoring) {
      const tally = new Tally().add({
        views: record.views,
        posts: record.posts.flatMap((post) => {
          const postId = restoring.postId(post.postId);
          return postId === null ? [] : { postId, views: post.views };
        }),
        referrers: record.referrers.filter(({ host }) => host.length <= HOST_CHARACTERS),
      });
      return { day: record.day, counter: record.counter, ...tally.counts() };
    },
    nameOf: (row) => row.day,
    proseOf: null,
    isPublic: false,
  }),
});
