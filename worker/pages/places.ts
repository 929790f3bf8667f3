import { sql } from "drizzle-orm";
import type { BlogPlaces } from "#core/api/blog.ts";
import { blogPostPath } from "#core/blog/paths.ts";
import type { Text } from "#core/language.ts";
import { barMessages } from "#core/messages/top-bar.ts";
import { messages } from "#core/templates/messages.ts";
import { readBlog } from "../blog/blog.ts";
import type { AppContext } from "../platform/context.ts";
import { found } from "../platform/errors.ts";
import { readTogether, Select } from "../platform/select.ts";
import { authorRead } from "./reads/author.ts";
import { noChoices } from "./reads/blog.ts";
import { authorPagesRead, fromAuthorPosts, linkFields, newestFirst, tagsRead } from "./reads/lists.ts";
import { sections } from "./sections.ts";
import { viewOf } from "./view.ts";
import { visitOf } from "./visit.ts";

const newestPostRead = new Select(linkFields, sql`${fromAuthorPosts} ${newestFirst} limit 1`);

const listNames: [string, Text][] = [
  ["posts", barMessages.posts],
  ["archive", messages.archive],
  ["tags", messages.tags],
  ["pages", messages.pages],
  ...sections.map(({ name, title }): [string, Text] => [name, title]),
  ["profile", messages.profile],
  ["search", messages.search],
  ["feed.xml", messages.feed],
];

/** Its paths are in the short form, which a menu takes from the blog's own root whatever its address is. */
export async function blogPlaces(c: AppContext, userId: number): Promise<BlogPlaces> {
  const visit = visitOf(c, (await readBlog(c.var.db, userId)).authorSlug);
  const [[first], pages, tags, [newest]] = await readTogether(
    c.var.db,
    [authorRead, authorPagesRead, tagsRead, newestPostRead],
    { ...visit.values, page: 1 },
  );
  const author = { ...found(first), short: 1, onlyAuthor: found(first).authorSlug } as const;
  const { t, links, blog } = viewOf(
    { ...visit, draft: { ...(author.choices ?? noChoices), navigation: [] } },
    author,
  );
  return {
    lists: [
      { label: t(messages.home), url: links.home },
      ...listNames.map(([name, label]) => ({ label: t(label), url: links.list(name) ?? links.home })),
    ],
    pages: pages.map((page) => ({
      label: page.title || page.slug,
      url: blogPostPath(author, page),
      slug: page.slug,
    })),
    tags: tags.map(({ tag }) => ({ label: tag, url: links.tag(tag) })),
    automaticMenu: blog.menu.map(({ label, href }) => ({ label, url: href })),
    samplePost: newest ? blogPostPath(author, newest) : null,
  };
}
