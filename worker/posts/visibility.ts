import { type SQL, sql } from "drizzle-orm";
import { isActiveAuthor } from "../accounts/standing.ts";
import { instant } from "../platform/time.ts";
import { posts } from "./table.ts";

/** The one condition for what a stranger may open by its address: the page, its downloads, its media. */
export function isReadable(now: unknown = instant()): SQL {
  return sql`(${posts.status} in ('published', 'unlisted') and ${posts.deletedAt} is null
    and ${posts.publishedAt} <= ${now} and ${isActiveAuthor(posts.userId)})`;
}

/** What a stranger may also find, in lists, feeds, search and the sitemap. */
export function isListed(now: unknown = instant()): SQL {
  return sql`(${posts.status} = 'published' and ${isReadable(now)})`;
}

/** Published, for a time that has not come. */
export function isScheduled(now: unknown = instant()): SQL {
  return sql`(${posts.status} = 'published' and ${posts.deletedAt} is null and ${posts.publishedAt} > ${now})`;
}

/** What a secret link may show: a draft, or a post whose time has not come. */
export function isShareable(now: unknown = instant()): SQL {
  return sql`(${posts.deletedAt} is null
    and (${posts.status} = 'draft' or (${posts.status} <> 'private' and ${posts.publishedAt} > ${now})))`;
}
