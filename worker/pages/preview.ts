import { sql } from "drizzle-orm";
import type { BlogPlaces, BlogPreview } from "#core/api/blog.ts";
import { blogPreviewApi } from "#core/api/blog.ts";
import { blogPostPath, type Place, placeAt } from "#core/blog/paths.ts";
import type { BlogSettings } from "#core/blog/settings.ts";
import { ownStylesheet } from "#core/blog/stylesheet.ts";
import type { Text } from "#core/language.ts";
import { barMessages } from "#core/messages/top-bar.ts";
import { messages } from "#core/templates/messages.ts";
import { problemsIn, readBlog } from "../blog/blog.ts";
import { renderFooter } from "../blog/footer.ts";
import { media } from "../media/table.ts";
import { type AppContext, originOf, requestLanguage } from "../platform/context.ts";
import { found, notFound } from "../platform/errors.ts";
import { apiRoutes } from "../platform/route.ts";
import { given, readTogether, Select } from "../platform/select.ts";
import type { Document } from "./cache.ts";
import { frontPage } from "./front-page.tsx";
import { listPages, tagPage } from "./list-pages.tsx";
import { postPage } from "./post-page.tsx";
import { authorRead } from "./reads/author.ts";
import { type BlogChoices, imageFields, noChoices } from "./reads/blog.ts";
import { authorPagesRead, fromAuthorPosts, linkFields, newestFirst, tagsRead } from "./reads/lists.ts";
import { sections } from "./sections.ts";
import { viewOf } from "./view.ts";
import { type Visit, visitOf } from "./visit.ts";

const iconRead = new Select(
  imageFields,
  sql`from ${media} where ${media.id} = ${given("id")} and ${media.userId} = ${given("userId")}`,
);

async function choicesFor(
  { var: { db } }: AppContext,
  userId: number,
  settings: BlogSettings,
): Promise<BlogChoices> {
  const id = settings.iconMediaId;
  const [icon, footer] = await Promise.all([
    id === null ? undefined : iconRead.first(db, { id, userId }),
    renderFooter(db, userId, settings.footerMarkdown),
  ]);
  return {
    ...noChoices,
    ...settings,
    icon: icon ?? null,
    footerHtml: footer.html,
    countViews: 0,
    newsletter: settings.newsletter ? 1 : 0,
  };
}

function pageAt(visit: Visit, place: Place): Promise<Document | Response> {
  if (place.is === "home") return frontPage(visit);
  if (place.is === "tag") return tagPage(visit, place.tag);
  return place.is === "list" ? found(listPages.get(place.name))(visit) : postPage(visit, place.slug);
}

/** A page of the author's blog as a stranger would see it, if `changes` were saved. */
async function preview(
  c: AppContext,
  userId: number,
  changes: Partial<BlogSettings>,
  path: string,
): Promise<BlogPreview> {
  const { settings: saved, authorSlug } = await readBlog(c.var.db, userId);
  const settings = { ...saved, ...changes };
  const origin = originOf(c);
  const url = found(URL.parse(path, origin));
  const { look, frontPage, frontPageSlug } = settings;
  const { values, ...visit } = visitOf(c, authorSlug);
  const page = await pageAt(
    {
      ...visit,
      url,
      values: { ...values, viewerId: null, draft: JSON.stringify({ look, frontPage, frontPageSlug }) },
      draft: await choicesFor(c, userId, settings),
    },
    found(placeAt(url.pathname, authorSlug)),
  );
  if (page instanceof Response) throw notFound();
  const { css, problems } = ownStylesheet(settings, { origin });
  return { html: page.body, css, cssProblems: problemsIn(problems, requestLanguage(c)) };
}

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
async function places(c: AppContext, userId: number): Promise<BlogPlaces> {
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

export const previewRoutes = apiRoutes(blogPreviewApi, {
  "POST /api/me/blog/preview": ({ c, user, body }) => preview(c, user.id, body.changes, body.path ?? "/"),
  "GET /api/me/blog/places": ({ c, user }) => places(c, user.id),
});
