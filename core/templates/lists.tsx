import type { ComponentChildren, VNode } from "preact";
import { yearOf } from "./dates.tsx";
import { messages } from "./messages.ts";
import { Pager, withPage } from "./pager.tsx";
import { Line, Lines, type PostLine } from "./post-list.tsx";
import type { View } from "./view.ts";

interface SectionHeadProps {
  title: string;
  heading: "h1" | "h2";
  /** A count or a link, at the other end of the line. */
  children?: ComponentChildren;
}

export function SectionHead({ title, heading: Heading, children }: SectionHeadProps): VNode {
  return (
    <div class="section-head">
      <Heading>{title}</Heading>
      {children}
    </div>
  );
}

/** One year, tag or other part of a long list. */
export function Group({
  title,
  id,
  children,
}: {
  title: string;
  id?: string;
  children: ComponentChildren;
}): VNode {
  return (
    <section class="group" id={id}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export interface Paging {
  /** The link to the first page. */
  path: string;
  page: number;
  pages: number | { more: boolean };
}

interface PagedListProps {
  view: View;
  title: string;
  /** How many there are in all, in words. */
  count?: string;
  feed?: string;
  paging: Paging;
  children: ComponentChildren;
}

export function PagedList({ view, title, count, feed, paging, children }: PagedListProps): VNode {
  const { path, page, pages } = paging;
  return (
    <>
      <SectionHead title={title} heading="h1">
        {count && <span>{count}</span>}
        {feed && <a href={feed}>{view.t(messages.feed)}</a>}
      </SectionHead>
      {children}
      <Pager view={view} page={page} pages={pages} href={(other) => withPage(path, other)} />
    </>
  );
}

export function PostsByYear({ view, posts }: { view: View; posts: PostLine[] }): VNode {
  if (posts.length === 0) return <p class="aside">{view.t(messages.noPosts)}</p>;
  const years = Map.groupBy(posts, ({ publishedAt }) => yearOf(view, publishedAt));
  return (
    <>
      {[...years].map(([year, ofYear]) => (
        <Group title={year} id={`year-${year}`}>
          <Lines>
            {ofYear.map((post) => (
              <Line view={view} post={post} withYear={false} />
            ))}
          </Lines>
        </Group>
      ))}
    </>
  );
}

export function TagIndex({ view, tags }: { view: View; tags: { tag: string; total: number }[] }): VNode {
  return (
    <>
      <h1>{view.t(messages.tags)}</h1>
      {tags.length === 0 && <p class="aside">{view.t(messages.noTags)}</p>}
      <p class="chips">
        {tags.map(({ tag, total }) => (
          <a class="chip" href={view.links.tag(tag)}>
            {tag} <small>{total}</small>
          </a>
        ))}
      </p>
    </>
  );
}
