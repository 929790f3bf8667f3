import { blogApi } from "#core/api/blog.ts";
import { originOf, requestLanguage } from "../platform/context.ts";
import type { Listener } from "../platform/events/event.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { renewHtml, storedHtml } from "../platform/stored-html.ts";
import { instant } from "../platform/time.ts";
import { blogSet } from "./archive.ts";
import { changeBlog, LINE_BREAKS_CHANGED, readBlog, toBlog } from "./blog.ts";
import { footerHtml } from "./footer.ts";

const routes = apiRoutes(blogApi, {
  "GET /api/me/blog": async ({ c, db, user }) => ({
    blog: toBlog(await readBlog(db, user.id), originOf(c), requestLanguage(c)),
  }),
  "PATCH /api/me/blog": async ({ c, db, user, body }) => {
    await changeBlog(db, user.id, body, originOf(c));
    return { blog: toBlog(await readBlog(db, user.id), originOf(c), requestLanguage(c)) };
  },
});

const redrawPosts: Listener = {
  on: [LINE_BREAKS_CHANGED],
  async hear({ env, db, userId }) {
    await renewHtml.start(env, db, userId, { askedAt: instant() });
  },
};

export const blogFeature: Feature = {
  routes,
  recordSets: [blogSet],
  listeners: [redrawPosts],
  fills: [storedHtml.with(footerHtml)],
};
