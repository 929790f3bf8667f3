import type { VNode } from "preact";
import type { SearchHit } from "../api/search.ts";
import type { Paging } from "./lists.tsx";
import { messages } from "./messages.ts";
import { Pager, withPage } from "./pager.tsx";
import { type PostEntry, PostList } from "./post-list.tsx";
import type { View } from "./view.ts";

interface SearchFormProps {
  view: View;
  query?: string;
  /** The slug of the one author whose posts are searched. */
  author?: string;
}

export function SearchForm({ view: { t }, query, author }: SearchFormProps): VNode {
  return (
    <search>
      <form class="search-form" action="/search">
        <input
          type="search"
          name="q"
          value={query}
          aria-label={t(messages.search)}
          placeholder={t(messages.searchPosts)}
        />
        {author && <input type="hidden" name="author" value={author} />}
        <button class="action main-action" type="submit">
          {t(messages.search)}
        </button>
      </form>
    </search>
  );
}

/** A title or a snippet with its matches marked, or undefined when it is empty. */
export function marked(pieces: SearchHit["snippet"]): (VNode | string)[] | undefined {
  const nodes = pieces.flatMap(({ text, match }) => (text ? match ? <mark>{text}</mark> : text : []));
  return nodes.length > 0 ? nodes : undefined;
}

export interface ShownResults {
  posts: PostEntry[];
  total: number;
  /** More may match than were counted. */
  capped: boolean;
  paging: Paging;
}

function Results({ view, results }: { view: View; results: ShownResults }): VNode {
  const { posts, total, capped, paging } = results;
  if (total === 0) return <p class="aside">{view.t(messages.noResults)}</p>;
  return (
    <>
      <p class="facts">{view.t(capped ? messages.manyResults(total) : messages.resultCount(total))}</p>
      <PostList view={view} posts={posts} />
      <Pager
        view={view}
        page={paging.page}
        pages={paging.pages}
        href={(page) => withPage(paging.path, page)}
      />
    </>
  );
}

export function Search({ results, ...form }: SearchFormProps & { results?: ShownResults }): VNode {
  return (
    <>
      <h1>{form.view.t(messages.search)}</h1>
      <SearchForm {...form} />
      {results && <Results view={form.view} results={results} />}
    </>
  );
}
