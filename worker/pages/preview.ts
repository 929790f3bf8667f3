import { sql } from "drizzle-orm";
import type { BlogPreview } from "#core/api/blog.ts";
import { blogPreviewApi } from "#core/api/blog.ts";
import { type Place, placeAt } from "#core/blog/paths.ts";
import type { BlogSettings } from "#core/blog/settings.ts";
import { ownStylesheet } from "#core/blog/stylesheet.ts";
import { problemsIn, readBlog } from "../blog/blog.ts";
import { renderFooter } from "../blog/footer.ts";
import { media } from "../media/table.ts";
import { type AppContext, originOf, requestLanguage } from "../platform/context.ts";
import { found, notFound } from "../platform/errors.ts";
import { apiRoutes } from "../platform/route.ts";
import { given, Select } from "../platform/select.ts";
import type { Document } from "./cache.ts";
import { frontPage } from "./front-page.tsx";
import { listPages, tagPage } from "./list-pages.tsx";
import { blogPlaces } from "./places.ts";
import { postPage } from "./post-page.tsx";
import { type BlogChoices, imageFields, noChoices } from "./reads/blog.ts";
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

export const previewRoutes = apiRoutes(blogPreviewApi, {
  "POST /api/me/blog/preview": ({ c, user, body }) => preview(c, user.id, body.changes, body.path ?? "/"),
  "GET /api/me/blog/places": ({ c, user }) => blogPlaces(c, user.id),
});
