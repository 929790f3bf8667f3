import type { SatchelError } from "#core/errors.ts";
import { DEFAULT_SITE_NAME } from "../accounts/site-settings.ts";
import type { AppContext } from "../platform/context.ts";
import { messages } from "./messages.ts";
import { SearchForm } from "./parts/search-form.tsx";
import type { Site } from "./reads/site.ts";
import { surroundings } from "./reads/surroundings.ts";
import { htmlPage } from "./respond.ts";
import { viewOf } from "./view.ts";
import { visitValues } from "./visit.ts";

const unknownSite: Site = { siteName: DEFAULT_SITE_NAME, onlyAuthor: null, changesAt: null, viewer: null };

export async function errorPage(c: AppContext, error: SatchelError): Promise<Response> {
  const lost = error.status === 404;
  // A lost reader keeps the blog's navigation. The page must still show when the database is what failed.
  const site = lost ? await surroundings(c.var.db, visitValues(c)).catch(() => unknownSite) : unknownSite;
  const view = viewOf(c, site);
  const { t } = view;
  const title = t(lost ? messages.notFound : messages.failed);
  const { body, headers } = await htmlPage(
    c,
    view,
    { title },
    <div class="mishap">
      <p class="facts">{error.status}</p>
      <h1>{title}</h1>
      <p>{t(lost ? messages.notFoundHelp : error.text)}</p>
      {lost && <SearchForm view={view} />}
      <p>
        <a href="/">{t(messages.backHome)}</a>
      </p>
    </div>,
  );
  return c.body(body, error.status, headers);
}
