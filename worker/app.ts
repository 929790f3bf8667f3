import { Hono, type Next } from "hono";
import { z } from "zod";
import { SatchelError } from "#core/errors.ts";
import { cookieName } from "./accounts/cookies.ts";
import { admit, credentialOf } from "./accounts/viewer.ts";
import { features } from "./features.ts";
import { errorPage, unknownAddress } from "./pages/feature.ts";
import { type AppContext, type AppEnv, isWrite, originOf, requestLanguage } from "./platform/context.ts";
import { refuseOtherOrigins } from "./platform/cross-origin.ts";
import { openDatabase } from "./platform/database.ts";
import { explain, notFound } from "./platform/errors.ts";
import { wakeListeners } from "./platform/events/announce.ts";
import { lastBookmark } from "./platform/freshness.ts";
import { addUsualHeaders } from "./platform/headers.ts";
import { redirectToHttps } from "./platform/https.ts";
import { log } from "./platform/log.ts";
import { isHeavy, offload } from "./platform/objects/offload.ts";
import { openApiDocument } from "./platform/openapi.ts";
import { apiRoutes, type Route } from "./platform/route.ts";
import { reportFault } from "./platform/troubles.ts";

export const routes: Route[] = [
  ...features.flatMap((feature) => feature.routes),
  ...apiRoutes(
    { "GET /api/openapi.json": { access: "anyone", summary: "This document", reply: z.looseObject({}) } },
    {
      "GET /api/openapi.json": async ({ c }) =>
        c.json(openApiDocument(routes, originOf(c), cookieName(c, "sign_in"))),
    },
  ),
];

const isApi = (c: AppContext): boolean => c.req.path.startsWith("/api/");

/**
 * An author must see what any of their devices and jobs wrote, so their first query goes to the primary.
 * Each query after it, and each of a stranger's, may go to a replica that has reached the bookmark.
 */
function connectionFor(c: AppContext): D1Database | D1DatabaseSession {
  // A session would cost each read there a write to the disk.
  if (c.env.SELF_HOSTED) return c.env.DB;
  const start = isWrite(c) || credentialOf(c) ? "first-primary" : (lastBookmark() ?? "first-unconstrained");
  return c.env.DB.withSession(start);
}

async function aroundEveryRequest(c: AppContext, next: Next): Promise<void> {
  c.set("requestId", crypto.randomUUID());
  c.set("url", new URL(c.req.url));
  c.set("viewer", null);
  c.set("db", openDatabase(connectionFor(c)));
  const redirect = redirectToHttps(c);
  if (redirect) c.res = redirect;
  else await next();
  // An object that answered has done the rest.
  if (c.res.headers.has("X-Request-Id")) return;
  await wakeListeners(c.env, c.var.db);
  addUsualHeaders(c.res.headers, originOf(c).startsWith("https:"));
  c.res.headers.set("X-Request-Id", c.var.requestId);
  if (isWrite(c)) log("request", { ...logFields(c), userId: c.var.viewer?.id, status: c.res.status });
}

/** The route's pattern stands in for the address, which may hold a private slug or a search. */
const logFields = (c: AppContext): Record<string, string | undefined> => ({
  requestId: c.var.requestId,
  method: c.req.method,
  route: c.var.routePath,
});

async function answerError(thrown: unknown, c: AppContext): Promise<Response> {
  const error = explain(thrown);
  if (!(thrown instanceof SatchelError) || error.status >= 500)
    await reportFault(c.env, "request.fault", thrown, logFields(c));
  const message = error.text[requestLanguage(c)];
  const response = isApi(c)
    ? c.json({ error: { code: error.code, message }, ...error.extras.body }, error.status)
    : await errorPage(c, error);
  if (error.extras.retryAfter) response.headers.set("Retry-After", String(error.extras.retryAfter));
  return response;
}

export const app = new Hono<AppEnv>();

app.use(aroundEveryRequest);
for (const route of routes) {
  app.on(route.method, route.path, async (c) => {
    c.set("routePath", route.path);
    if (!route.fromAnyOrigin) refuseOtherOrigins(c);
    if (isHeavy(c, route)) return offload(c, credentialOf(c));
    if (!route.sameForAll) c.set("viewer", await admit(c, route.access));
    return route.handle(c);
  });
}
// What this handler throws would go past the middleware, and so lose the usual headers.
app.notFound((c) =>
  isApi(c) ? answerError(notFound(), c) : unknownAddress(c).catch((error) => answerError(error, c)),
);
app.onError(answerError);
