import { type SearchHit, searchQuery } from "#core/api/search.ts";
import { limits } from "#core/limits.ts";
import { truncate } from "#core/slug.ts";
import { messages } from "#core/templates/messages.ts";
import type { PostEntry } from "#core/templates/post-list.tsx";
import { marked, Search } from "#core/templates/search.tsx";
import type { AppContext } from "../platform/context.ts";
import { validate } from "../platform/validate.ts";
import { publicSearch, runSearch } from "../search/search.ts";
import type { Document } from "./cache.ts";
import { surroundings } from "./reads/surroundings.ts";
import { htmlPage } from "./respond.tsx";
import { type LiveView, viewOf } from "./view.ts";
import { visitOf } from "./visit.ts";

function toEntry({ author }: LiveView, hit: SearchHit): PostEntry {
  const { publicSlug, displayName, timeZone } = hit.author;
  const by = { authorSlug: publicSlug, authorName: displayName || publicSlug, timeZone };
  return {
    kind: hit.kind,
    slug: hit.slug,
    language: hit.language,
    publishedAt: hit.publishedAt ?? hit.updatedAt,
    title: marked(hit.highlightedTitle),
    summary: marked(hit.snippet),
    by: publicSlug === author?.authorSlug ? undefined : by,
  };
}

export async function searchPage(c: AppContext): Promise<Document> {
  const query = validate(searchQuery, { ...c.req.query(), pageSize: undefined });
  const q = truncate(query.q.trim(), limits.searchQueryCharacters);
  const author = query.author?.replace(/^@/, "") || null;
  const visit = visitOf(c, author);
  const [site, found] = await Promise.all([
    surroundings(visit),
    q ? runSearch(c.var.db, publicSearch(query)) : undefined,
  ]);

  const view = viewOf(visit, site);
  const path = `/search?${new URLSearchParams(author ? { q, author } : { q })}`;
  const results = found && {
    ...found,
    posts: found.items.map((hit) => toEntry(view, hit)),
    paging: { path, page: found.page, pages: Math.ceil(found.total / found.pageSize) },
  };
  const within = author && !site.onlyAuthor ? view.author?.authorSlug : undefined;
  return htmlPage(
    view,
    { kind: "list", title: view.t(q ? messages.searchFor(q) : messages.search) },
    <Search view={view} query={q} author={within} results={results} />,
  );
}
