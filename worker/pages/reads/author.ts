import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { limits } from "#core/limits.ts";
import { isActiveAuthor } from "../../accounts/standing.ts";
import { firstAccountId, hasChosen, hasShortAddresses } from "../../blog/choices.ts";
import { given, manyRows, type Row, Select } from "../../platform/select.ts";
import { posts, postTags, postTallies } from "../../posts/table.ts";
import { ALL_POSTS } from "../../posts/tallies.ts";
import { isListed, isScheduled } from "../../posts/visibility.ts";
import { oldAuthorSlugs, profiles } from "../../profiles/table.ts";
import { maySend } from "../../subscribers/permission.ts";
import { sections } from "../sections.ts";
import { choices, imageWithId } from "./blog.ts";
import { now, siteFields } from "./site.ts";

const root = alias(profiles, "root");

/** Whose blog may lie at the site's root: the only author's, or the first account's. */
const rootAuthor = sql`coalesce(${siteFields.onlyAuthor},
  (select ${root.publicSlug} from ${profiles} ${root} where ${root.userId} = ${firstAccountId}))`;

const isAuthor = sql`${profiles.publicSlug} = coalesce(${given("author")}, ${rootAuthor})
  and ${isActiveAuthor(profiles.userId)}`;

/** The id of the author whose slug is in the address or, with none there, of the one at the root. */
export const authorId = sql`(select ${profiles.userId} from ${profiles} where ${isAuthor})`;

export const fromAuthor = sql`from ${profiles} where ${isAuthor}`;

const fromPages = sql`from ${posts}
  where ${posts.userId} = ${profiles.userId} and ${posts.kind} = 'page' and ${isListed(now)}`;

/** Where an author's pages are. Select it from `profiles`. */
export const addressFields = {
  authorSlug: profiles.publicSlug,
  short: hasShortAddresses(profiles.userId),
  /** Short addresses still lead somewhere after they are switched off. */
  everShort: hasChosen("hadShortAddresses", profiles.userId),
};

export type Addressed = Row<typeof addressFields>;

/** What every page of one author needs. Select it from `profiles`. */
export const authorFields = {
  ...siteFields,
  ...addressFields,
  authorId: profiles.userId,
  authorName: sql<string>`coalesce(nullif(${profiles.displayName}, ''), ${profiles.publicSlug})`,
  authorLocale: profiles.locale,
  timeZone: profiles.timeZone,
  avatar: imageWithId(profiles.avatarMediaId),
  choices,
  maySend: maySend(profiles.userId),
  /** For each of `sections`, whether the author has anything in it. */
  inSections: {
    json: sql<
      (0 | 1)[]
    >`json_array${sections.map(({ from }) => sql`exists (select 1 ${from(profiles.userId)})`)}`,
  },
  pages: manyRows(
    { slug: posts.slug, title: posts.title },
    sql`${fromPages} order by ${posts.publishedAt}, ${posts.id} limit ${limits.navigationPages + 1}`,
  ),
};

export type Author = Row<typeof authorFields>;

const tallyOf = (
  tag: SQLWrapper | string,
): SQL => sql`coalesce((select ${postTallies.posts} from ${postTallies}
  where ${postTallies.userId} = ${profiles.userId} and ${postTallies.tag} = ${tag}), 0)`;

/** Tallies include scheduled posts, which are few and quick to count. */
export const scheduledWithTag = (
  userId: SQLWrapper,
  tag: SQLWrapper,
): SQL => sql`(select count(*) from ${postTags}
  where ${postTags.userId} = ${userId} and ${postTags.tag} = ${tag} and ${postTags.publishedAt} > ${now})`;

export const postTotal = sql<number>`${tallyOf(ALL_POSTS)} - (select count(*) from ${posts}
  where ${posts.userId} = ${profiles.userId} and ${posts.kind} = 'post' and ${isScheduled(now)})`;

export const authorRead = new Select(authorFields, fromAuthor);

export const addressRead = new Select(addressFields, fromAuthor);

/** The author, with the length of one of their lists. */
export const authorWithTotal = (total: SQL<number>) => new Select({ ...authorFields, total }, fromAuthor);

export const postListRead = authorWithTotal(postTotal);

export const pageListRead = authorWithTotal(sql`(select count(*) ${fromPages})`);

export const tagRead = authorWithTotal(
  sql`${tallyOf(given("tag"))} - ${scheduledWithTag(profiles.userId, given("tag"))}`,
);

export const renamedAuthorRead = new Select(
  addressFields,
  sql`from ${oldAuthorSlugs} join ${profiles} on ${profiles.userId} = ${oldAuthorSlugs.userId}
    where ${oldAuthorSlugs.slug} = ${given("author")} and ${isActiveAuthor(profiles.userId)}`,
);
