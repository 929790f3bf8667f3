import { and, between, eq, type SQL, sql } from "drizzle-orm";
import type { Stats } from "#core/api/stats.ts";
import { blogPostPath } from "#core/blog/paths.ts";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { hasShortAddresses } from "../blog/choices.ts";
import type { Database } from "../platform/database.ts";
import { found } from "../platform/errors.ts";
import { type PostRow, posts } from "../posts/table.ts";
import { profiles } from "../profiles/table.ts";
import { dailyViews } from "./table.ts";
import { dayIn } from "./tally.ts";

type ViewedPost = Pick<PostRow, "id" | "title" | "slug" | "kind"> & { views: number };

function daysUpTo(today: string, count: number): string[] {
  const first = Date.parse(today) - (count - 1) * DAY;
  return Array.from({ length: count }, (_, place) =>
    new Date(first + place * DAY).toISOString().slice(0, 10),
  );
}

/** A query for the `item`s of one of the rows' lists, each with its `views` over all of those rows. */
const summed = (list: "posts" | "referrers", field: string, rows: SQL | undefined): SQL =>
  sql`select entry.value ->> ${field} as item, sum(entry.value ->> 'views') as views
    from ${dailyViews}, json_each(${dailyViews[list]}) entry where ${rows} group by item`;

export async function readStats(db: Database, userId: number, dayCount: number): Promise<Stats> {
  const { timeZone, ...blog } = found(
    await db
      .select({
        timeZone: profiles.timeZone,
        authorSlug: profiles.publicSlug,
        short: sql`${hasShortAddresses(userId)}`.mapWith(Boolean),
      })
      .from(profiles)
      .where(eq(profiles.userId, userId))
      .get(),
  );
  const dates = daysUpTo(dayIn(timeZone)(Date.now()), dayCount);
  const shown = and(
    eq(dailyViews.userId, userId),
    between(dailyViews.day, dates[0] ?? "", dates.at(-1) ?? ""),
  );
  const [totals, viewed, referrers] = await Promise.all([
    db
      .select({ day: dailyViews.day, views: sql<number>`sum(${dailyViews.views})` })
      .from(dailyViews)
      .where(shown)
      .groupBy(dailyViews.day),
    db.all<ViewedPost>(sql`select ${posts.id}, ${posts.title}, ${posts.slug}, ${posts.kind}, viewed.views
      from (${summed("posts", "postId", shown)}) viewed cross join ${posts}
      where ${posts.id} = viewed.item and ${posts.userId} = ${userId} and ${posts.deletedAt} is null
      order by viewed.views desc, ${posts.id} desc limit ${limits.statsListed}`),
    db.all<
      Stats["referrers"][number]
    >(sql`select item as host, views from (${summed("referrers", "host", shown)})
      order by views desc, host limit ${limits.statsListed}`),
  ]);
  const byDay = new Map(totals.map(({ day, views }) => [day, views]));
  return {
    views: totals.reduce((sum, { views }) => sum + views, 0),
    days: dates.map((date) => ({ date, views: byDay.get(date) ?? 0 })),
    posts: viewed.map((post) => ({
      id: post.id,
      title: post.title || post.slug,
      url: blogPostPath(blog, post),
      views: post.views,
    })),
    referrers,
  };
}
