import { sql } from "drizzle-orm";
import { DEFAULT_PAGE_SIZE } from "#core/api/common.ts";
import { limits } from "#core/limits.ts";
import { given, Select } from "../../platform/select.ts";
import { postHtml, posts, redirects } from "../../posts/table.ts";
import { isReadable } from "../../posts/visibility.ts";
import { profiles } from "../../profiles/table.ts";
import { sections } from "../sections.ts";
import { authorFields, authorId, fromAuthor, postTotal } from "./author.ts";
import { postsPerPage, setting } from "./blog.ts";
import {
  authorPosts,
  bylineFields,
  coverOf,
  fromPinnedFirst,
  isListedPost,
  listedFields,
  newestFirst,
  postsWithAuthors,
} from "./lists.ts";
import { now } from "./site.ts";

/** Posts, and items of each section, on a profile. */
const NEWEST = 5;

export const profileRead = new Select(
  {
    ...authorFields,
    bioHtml: profiles.bioHtml,
    links: profiles.links,
    postTotal,
    sectionTotals: {
      json: sql<
        number[]
      >`json_array${sections.map(({ from }) => sql`(select count(*) ${from(profiles.userId)})`)}`,
    },
  },
  fromAuthor,
);

const profileLength = sql`${NEWEST} + (select count(*) from
  (select 1 ${fromPinnedFirst} and ${posts.pinned} = 1 limit ${limits.profilePinnedPosts}))`;

export const profilePostsRead = authorPosts(sql`limit ${profileLength}`);

export const profileSectionReads = sections.map(({ select }) => select(authorId, sql`limit ${NEWEST}`));

const showsPosts = sql`${setting("frontPage", authorId)} = 'posts'`;

/** One page of the posts if that is the front page, and otherwise those of the profile. */
export const frontPostsRead = authorPosts(
  sql`limit iif(${showsPosts}, ${postsPerPage(authorId)}, ${profileLength})
    offset iif(${given("page")} > 1 and ${showsPosts}, (${given("page")} - 1) * ${postsPerPage(authorId)}, 0)`,
);

const frontSlug = setting("frontPageSlug", authorId);

/** The page that the author chose as the front page, under its slug of today or an earlier one. */
export const frontArticleRead = new Select(
  {
    ...listedFields,
    cover: coverOf(posts),
    html: sql<string>`(select ${postHtml.html} from ${postHtml} where ${postHtml.postId} = ${posts.id})`,
  },
  sql`from ${posts} where ${setting("frontPage", authorId)} = 'page' and ${isReadable(now)} and ${posts.id} = coalesce(
    (select ${posts.id} from ${posts}
      where ${posts.userId} = ${authorId} and ${posts.slug} = ${frontSlug} and ${posts.deletedAt} is null),
    (select ${redirects.postId} from ${redirects}
      where ${redirects.userId} = ${authorId} and ${redirects.path} = ${frontSlug}))`,
);

/** One post more than is shown says whether there is a next page, without counting them all. */
export const sitePostsRead = new Select(
  { ...listedFields, ...bylineFields },
  sql`from ${postsWithAuthors} where ${isListedPost} ${newestFirst}
    limit ${DEFAULT_PAGE_SIZE + 1} offset (${given("page")} - 1) * ${DEFAULT_PAGE_SIZE}`,
);
