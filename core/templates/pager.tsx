import type { VNode } from "preact";
import { messages } from "./messages.ts";
import type { View } from "./view.ts";

interface PagerProps {
  view: View;
  page: number;
  /** How many pages there are, or for an uncounted list whether there is another. */
  pages: number | { more: boolean };
  href(page: number): string;
}

export const withPage = (path: string, page: number): string =>
  page > 1 ? `${path}${path.includes("?") ? "&" : "?"}page=${page}` : path;

export function Pager({ view: { t }, page, pages, href }: PagerProps): VNode | null {
  const counted = typeof pages === "number";
  const more = counted ? page < pages : pages.more;
  if (page === 1 && !more) return null;
  return (
    <nav class="pager" aria-label={t(messages.pagination)}>
      {page > 1 && (
        <a rel="prev" href={href(counted ? Math.min(page - 1, pages) : page - 1)}>
          {t(messages.previousPage)}
        </a>
      )}
      {counted && page <= pages && <span>{t(messages.pageOf(page, pages))}</span>}
      {more && (
        <a rel="next" href={href(page + 1)}>
          {t(messages.nextPage)}
        </a>
      )}
    </nav>
  );
}
