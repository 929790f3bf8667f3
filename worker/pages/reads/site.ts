import { sql } from "drizzle-orm";
import { siteName } from "../../accounts/site-settings.ts";
import { users } from "../../accounts/table.ts";
import { hasShortAddresses } from "../../blog/choices.ts";
import { pendingCommentCount } from "../../comments/pending.ts";
import { given, oneRow, type Row, Select } from "../../platform/select.ts";
import { posts } from "../../posts/table.ts";
import { isScheduled } from "../../posts/visibility.ts";
import { profiles } from "../../profiles/table.ts";

export const now = given("now");

/** What every page needs. `viewerId` is null for a stranger. */
export const siteFields = {
  siteName,
  /** The slug of the site's only author, if it has just one. */
  onlyAuthor: sql<string | null>`(select iif(count(*) = 1, min(slug), null) from (
    select ${profiles.publicSlug} as slug from ${users} cross join ${profiles} on ${profiles.userId} = ${users.id}
    where ${users.standing} = 'active' limit 2))`,
  /** When the next scheduled post appears. No page is cached past it. */
  changesAt: sql<string | null>`(select min(${posts.publishedAt}) from ${posts}
    where ${posts.kind} in ('post', 'page') and ${isScheduled(now)})`,
  viewer: oneRow(
    {
      slug: profiles.publicSlug,
      name: profiles.displayName,
      pendingComments: pendingCommentCount(profiles.userId),
    },
    sql`from ${profiles} where ${profiles.userId} = ${given("viewerId")}`,
  ),
};

export type SiteFacts = Row<typeof siteFields>;

export const siteRead = new Select(siteFields);

/** Whose old addresses the site answers. They keep working when others join, who may only want to comment. */
export const firstAuthorRead = new Select(
  { userId: profiles.userId, authorSlug: profiles.publicSlug, short: hasShortAddresses(profiles.userId) },
  sql`from ${profiles} where ${profiles.userId} = (select min(${users.id}) from ${users}
    where ${users.standing} = 'active')`,
);
