import { DEFAULT_PAGE_SIZE } from "#core/api/common.ts";
import { lookTraits } from "#core/blog/looks.ts";
import { blogPath } from "#core/blog/paths.ts";
import { htmlText } from "#core/markdown/stored-html.ts";
import { opening } from "#core/markdown/text.ts";
import { hasTellingQuery } from "#core/old-addresses.ts";
import { PagedList } from "#core/templates/lists.tsx";
import { messages } from "#core/templates/messages.ts";
import { Pager, withPage } from "#core/templates/pager.tsx";
import { Article } from "#core/templates/post.tsx";
import { type PostEntry, PostList } from "#core/templates/post-list.tsx";
import { isWorthIntroducing, Profile } from "#core/templates/profile.tsx";
import { found } from "../platform/errors.ts";
import { type RowOf, readTogether } from "../platform/select.ts";
import type { Document } from "./cache.ts";
import {
  frontArticleRead,
  frontPostsRead,
  profilePostsRead,
  profileRead,
  profileSectionReads,
  sitePostsRead,
} from "./reads/front.ts";
import { type SiteFacts, siteRead } from "./reads/site.ts";
import { isAtRoot } from "./reads/surroundings.ts";
import { detour, fromOldSite, isServedHere } from "./redirects.ts";
import { type Head, htmlPage } from "./respond.tsx";
import { sections } from "./sections.ts";
import { type LiveView, viewOf } from "./view.ts";
import { pageIn, type Visit } from "./visit.ts";

interface ProfileRows {
  author: RowOf<typeof profileRead>;
  posts: PostEntry[];
  /** For each of `sections`, its newest items. */
  sectionItems: unknown[][];
}

function drawProfile(
  view: LiveView,
  head: Head,
  { author, posts, sectionItems }: ProfileRows,
): Promise<Document> {
  const shown = sections.map((section, place) => ({
    section,
    items: sectionItems[place] ?? [],
    total: author.sectionTotals[place] ?? 0,
  }));
  const profile = head.kind !== "front" || isWorthIntroducing(view, author) ? author : undefined;
  return htmlPage(
    view,
    head,
    <Profile view={view} profile={profile} posts={posts} postTotal={author.postTotal} sections={shown} />,
  );
}

function drawNewestPosts(view: LiveView, head: Head, { author, posts }: ProfileRows): Promise<Document> {
  const page = pageIn(view.visit);
  const pages = Math.ceil(author.postTotal / lookTraits[view.blog.look].postsPerPage);
  const later: Partial<Head> = {
    kind: "list",
    title: `${view.t(messages.newestPosts)} (${view.t(messages.pageNumber(page))})`,
    path: page <= pages ? withPage(blogPath(author), page) : undefined,
  };
  return htmlPage(
    view,
    page > 1 ? { ...head, ...later } : head,
    <PagedList
      view={view}
      title={view.t(messages.newestPosts)}
      paging={{ path: view.links.home, page, pages }}
    >
      <PostList view={view} posts={posts} />
    </PagedList>,
  );
}

/** What the author chose. A chosen page that has since been taken down leaves the profile in its place. */
function drawFront(
  visit: Visit,
  rows: ProfileRows,
  article?: RowOf<typeof frontArticleRead>,
): Promise<Document> {
  const { author, posts } = rows;
  const view = viewOf(visit, author, article?.language ?? posts[0]?.language);
  const description = view.blog.description || opening(article?.summary ?? htmlText(author.bioHtml));
  const head: Head = { kind: "front", description, path: blogPath(author) };
  if (article) {
    const withArticle = { ...head, cover: article.cover, needsScript: true };
    return htmlPage(view, withArticle, <Article view={view} post={{ ...article, kind: "page" }} />);
  }
  return (view.choices.frontPage === "posts" ? drawNewestPosts : drawProfile)(view, head, rows);
}

function drawSiteFront(
  visit: Visit,
  site: SiteFacts,
  posts: RowOf<typeof sitePostsRead>[],
): Promise<Document> {
  const view = viewOf(visit, site, posts[0]?.language);
  const page = pageIn(visit);
  const shown = posts.slice(0, DEFAULT_PAGE_SIZE).map((post) => ({ ...post, by: post }));
  return htmlPage(
    view,
    { kind: "front", path: posts.length > 0 ? withPage("/", page) : undefined },
    <>
      <h1>{view.t(messages.newestPosts)}</h1>
      <PostList view={view} posts={shown} />
      <Pager
        view={view}
        page={page}
        pages={{ more: posts.length > shown.length }}
        href={(other) => withPage("/", other)}
      />
    </>,
  );
}

const frontReads = [profileRead, frontPostsRead, frontArticleRead, ...profileSectionReads] as const;

/** `/@slug`. */
export async function frontPage(visit: Visit): Promise<Document | Response> {
  const values = { ...visit.values, page: pageIn(visit) };
  const [[author], posts, [article], ...sectionItems] = await readTogether(
    visit.c.var.db,
    [...frontReads],
    values,
  );
  if (!isServedHere(visit, author)) return detour(visit, author);
  return drawFront(visit, { author, posts, sectionItems }, article);
}

/** `/`: the front page of the blog at the root, or everyone's newest posts. */
export async function rootPage(visit: Visit): Promise<Document | Response> {
  const { c, url } = visit;
  // WordPress's plain addresses are `/?p=12`, `/?cat=3`, `/?feed=rss2` and the like.
  const moved = hasTellingQuery(url.searchParams) && (await fromOldSite(c));
  if (moved) return moved;
  const values = { ...visit.values, page: pageIn(visit) };
  const [[site], newest, [author], posts, [article], ...sectionItems] = await readTogether(
    c.var.db,
    [siteRead, sitePostsRead, ...frontReads],
    values,
  );
  if (author && isAtRoot(author)) return drawFront(visit, { author, posts, sectionItems }, article);
  return drawSiteFront(visit, found(site), newest);
}

/** The profile at an address of its own, for a blog whose front page is something else. */
export async function profilePage(visit: Visit): Promise<Document | Response> {
  const [[author], posts, ...sectionItems] = await readTogether(
    visit.c.var.db,
    [profileRead, profilePostsRead, ...profileSectionReads],
    visit.values,
  );
  if (!isServedHere(visit, author)) return detour(visit, author);
  const view = viewOf(visit, author, posts[0]?.language);
  const head: Head = {
    kind: "list",
    title: view.t(messages.profile),
    description: opening(htmlText(author.bioHtml)),
    path: view.choices.frontPage === "profile" ? blogPath(author) : view.links.list("profile"),
  };
  return drawProfile(view, head, { author, posts, sectionItems });
}
