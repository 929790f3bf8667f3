import type { AppContext } from "../platform/context.ts";
import type { Feature } from "../platform/feature.ts";
import type { Route } from "../platform/route.ts";
import { cached, type Document } from "./cache.ts";
import { download } from "./downloads.ts";
import { blogFeed, feedFormats, tagFeed } from "./feeds.ts";
import { frontPage, rootPage } from "./front-page.tsx";
import { icon, rootIcon } from "./icon.ts";
import { switchLanguage } from "./language.ts";
import { listPages, tagPage } from "./list-pages.tsx";
import { postPage } from "./post-page.tsx";
import { previewRoutes } from "./preview.ts";
import { searchPage } from "./search-page.tsx";
import { sendComment } from "./send-comment.ts";
import { sharedDraftPage, sharedDraftUpload } from "./shared-draft.tsx";
import { robots, sitemap } from "./sitemap.ts";
import { stylesheet } from "./stylesheet.ts";
import { partIn, visitOf } from "./visit.ts";

export { errorPage } from "./error-page.tsx";
export { unknownAddress } from "./other-addresses.ts";

type Make = (c: AppContext) => Promise<Document | Response>;

const AUTHOR = "/:author{@[^/]+}";

/** A page that differs for someone signed in. */
const page = (path: string, make: Make): Route => ({
  method: "get",
  path,
  access: "anyone",
  handle: cached(make),
});

/** A file for programs, which is the same whoever asks. */
const file = (path: string, make: Make): Route => ({ ...page(path, make), sameForAll: true, heavy: true });

function postOrDownload(c: AppContext): Promise<Document | Response> {
  const [visit, name] = [visitOf(c), partIn(c, "slug")];
  return download(visit, name) ?? postPage(visit, name);
}

/** A blog's routes, under `/@slug` or, for short addresses, under the site's root. */
const blogRoutes = (base: string): Route[] => [
  ...[...listPages].map(([name, make]) => page(`${base}/${name}`, (c) => make(visitOf(c)))),
  { ...page(`${base}/posts/:slug`, postOrDownload), heavy: /\.zip$/ },
  { method: "post", path: `${base}/posts/:slug`, access: "anyone", handle: sendComment },
  page(`${base}/tags/:tag`, (c) => tagPage(visitOf(c), partIn(c, "tag"))),
  ...feedFormats.flatMap((format) => [
    file(`${base}/feed.${format}`, (c) => blogFeed(visitOf(c), format)),
    file(`${base}/tags/:tag/feed.${format}`, (c) => tagFeed(visitOf(c), partIn(c, "tag"), format)),
  ]),
];

export const pagesFeature: Feature = {
  routes: [
    page("/", (c) => rootPage(visitOf(c))),
    page(AUTHOR, (c) => frontPage(visitOf(c))),
    ...blogRoutes(AUTHOR),
    ...blogRoutes(""),
    file(`${AUTHOR}/style.css`, (c) => stylesheet(visitOf(c))),
    ...previewRoutes,
    { ...page("/search", searchPage), heavy: true },
    { method: "get", path: "/preview/:token", access: "anyone", handle: sharedDraftPage },
    {
      method: "get",
      path: "/preview/:token/static/media/:id/:filename",
      access: "anyone",
      sameForAll: true,
      handle: sharedDraftUpload,
    },
    file("/sitemap.xml", sitemap),
    file("/sitemaps/:part{[0-9]+\\.xml}", sitemap),
    file("/robots.txt", robots),
    { method: "get", path: "/favicon.svg", access: "anyone", sameForAll: true, handle: icon },
    { method: "get", path: "/favicon.ico", access: "anyone", sameForAll: true, handle: rootIcon },
    { method: "get", path: "/language", access: "anyone", sameForAll: true, handle: switchLanguage },
  ],
};
