import type { SatchelError } from "#core/errors.ts";
import { messages } from "#core/templates/messages.ts";
import { Notice } from "#core/templates/notice.tsx";
import { SearchForm } from "#core/templates/search.tsx";
import { DEFAULT_SITE_NAME } from "../accounts/site-settings.ts";
import type { AppContext } from "../platform/context.ts";
import type { SiteFacts } from "./reads/site.ts";
import { surroundings } from "./reads/surroundings.ts";
import { htmlPage } from "./respond.tsx";
import { viewOf } from "./view.ts";
import { visitOf } from "./visit.ts";

const unknownSite: SiteFacts = {
  siteName: DEFAULT_SITE_NAME,
  onlyAuthor: null,
  changesAt: null,
  viewer: null,
};

export async function errorPage(c: AppContext, error: SatchelError): Promise<Response> {
  const visit = visitOf(c);
  const lost = error.status === 404;
  // A lost reader keeps the blog's navigation. The page must still show when the database is what failed.
  const site = lost ? await surroundings(visit).catch(() => unknownSite) : unknownSite;
  const view = viewOf(visit, site);
  const { t } = view;
  const title = t(lost ? messages.notFound : messages.failed);
  const { body, headers } = await htmlPage(
    view,
    { kind: "notice", title },
    <Notice
      view={view}
      status={error.status}
      title={title}
      text={t(lost ? messages.notFoundHelp : error.text)}
    >
      {lost && <SearchForm view={view} author={site.onlyAuthor ? undefined : view.author?.authorSlug} />}
    </Notice>,
  );
  return c.body(body, error.status, headers);
}
