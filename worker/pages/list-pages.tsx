import { sql } from "drizzle-orm";
import type { VNode } from "preact";
import { DEFAULT_PAGE_SIZE } from "#core/api/common.ts";
import { lookTraits } from "#core/blog/looks.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { barMessages } from "#core/messages/top-bar.ts";
import { PagedList, PostsByYear, TagIndex } from "#core/templates/lists.tsx";
import { messages } from "#core/templates/messages.ts";
import { withPage } from "#core/templates/pager.tsx";
import { PostList } from "#core/templates/post-list.tsx";
import { SectionGroups } from "#core/templates/section.tsx";
import { readTogether, type Selection } from "../platform/select.ts";
import type { PublicSection } from "../profiles/section.ts";
import { profiles } from "../profiles/table.ts";
import type { Document } from "./cache.ts";
import { profilePage } from "./front-page.tsx";
import { movedTag } from "./moved-tag.ts";
import {
  authorId,
  authorRead,
  authorWithTotal,
  pageListRead,
  postListRead,
  tagRead,
} from "./reads/author.ts";
import {
  archiveRead,
  authorPagesRead,
  authorPostsRead,
  pageOf,
  taggedPostsRead,
  tagsRead,
} from "./reads/lists.ts";
import { detour, isServedHere } from "./redirects.ts";
import { htmlPage } from "./respond.tsx";
import { sections } from "./sections.ts";
import { type LiveView, viewOf } from "./view.ts";
import { pageIn, type Visit } from "./visit.ts";

export type MakePage = (visit: Visit) => Promise<Document | Response>;

interface List<Item> {
  /** Its name under the blog's root, or its tag. */
  at: string | { tag: string };
  title: Text;
  count(total: number): Text;
  author: typeof postListRead;
  items: Selection<Item>;
  /** Without it, as many as the blog's look shows. */
  pageSize?: number;
  draw(view: LiveView, items: Item[]): VNode;
}

const languageIn = (item: unknown) => (item as { language?: "en" | "zh" } | undefined)?.language;

async function listPage<Item>(visit: Visit, list: List<Item>): Promise<Document | Response> {
  const page = pageIn(visit);
  const tag = typeof list.at === "string" ? null : list.at.tag;
  const values = { ...visit.values, page, tag };
  const [[author], items] = await readTogether(visit.c.var.db, [list.author, list.items], values);
  // An imported blog's own address for a tag comes before a redirect to a tag that is not there.
  if (author && tag !== null && author.total === 0) return movedTag(visit, tag);
  if (!isServedHere(visit, author)) return detour(visit, author);

  const view = viewOf(visit, author, languageIn(items[0]));
  const { t, links } = view;
  const path = (typeof list.at === "string" ? links.list(list.at) : links.tag(list.at.tag)) ?? links.home;
  const pages = Math.ceil(author.total / (list.pageSize ?? lookTraits[view.blog.look].postsPerPage));
  const title = t(list.title);
  const feedPath = tag === null ? undefined : `${path}/feed.xml`;
  return htmlPage(
    view,
    {
      kind: "list",
      title: page > 1 ? `${title} (${t(messages.pageNumber(page))})` : title,
      path: page <= pages ? withPage(path, page) : undefined,
      feedPath,
    },
    <PagedList
      view={view}
      title={title}
      count={t(list.count(author.total))}
      feed={feedPath}
      paging={{ path, page, pages }}
    >
      {list.draw(view, items)}
    </PagedList>,
  );
}

export const tagPage = (visit: Visit, tag: string): Promise<Document | Response> =>
  listPage(visit, {
    at: { tag },
    title: messages.tagged(tag),
    count: messages.postCount,
    author: tagRead,
    items: taggedPostsRead,
    draw: (view, posts) => <PostList view={view} posts={posts} />,
  });

const postsPage: MakePage = (visit) =>
  listPage(visit, {
    at: "posts",
    title: barMessages.posts,
    count: messages.postCount,
    author: postListRead,
    items: authorPostsRead,
    draw: (view, posts) => <PostList view={view} posts={posts} />,
  });

const pagesPage: MakePage = (visit) =>
  listPage(visit, {
    at: "pages",
    title: messages.pages,
    count: messages.pageCount,
    author: pageListRead,
    items: authorPagesRead,
    pageSize: limits.pageSize,
    draw: (view, pages) => <PostList view={view} posts={pages} />,
  });

const archivePage: MakePage = (visit) =>
  listPage(visit, {
    at: "archive",
    title: messages.archive,
    count: messages.postCount,
    author: postListRead,
    items: archiveRead,
    pageSize: limits.archivePagePosts,
    draw: (view, posts) => <PostsByYear view={view} posts={posts} />,
  });

function sectionPage(section: PublicSection): MakePage {
  const list: List<unknown> = {
    at: section.name,
    title: section.title,
    count: section.count,
    author: authorWithTotal(sql`(select count(*) ${section.from(profiles.userId)})`),
    items: section.select(authorId, pageOf(DEFAULT_PAGE_SIZE)),
    pageSize: DEFAULT_PAGE_SIZE,
    draw: (view, items) => <SectionGroups view={view} section={section} items={items} />,
  };
  return (visit) => listPage(visit, list);
}

const tagsPage: MakePage = async (visit) => {
  const [[author], tags] = await readTogether(visit.c.var.db, [authorRead, tagsRead], visit.values);
  if (!isServedHere(visit, author)) return detour(visit, author);
  const view = viewOf(visit, author);
  const head = { kind: "list", title: view.t(messages.tags), path: view.links.list("tags") } as const;
  return htmlPage(view, head, <TagIndex view={view} tags={tags} />);
};

/** The pages that lie directly under a blog's root, by their names. */
export const listPages = new Map<string, MakePage>([
  ["posts", postsPage],
  ["pages", pagesPage],
  ["tags", tagsPage],
  ["archive", archivePage],
  ["profile", profilePage],
  ...sections.map((section) => [section.name, sectionPage(section)] as const),
]);
