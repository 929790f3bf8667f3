import { subscribersApi } from "#core/api/subscribers.ts";
import { limits } from "#core/limits.ts";
import { eraseRows, onLeaving } from "../accounts/slots.ts";
import { requestLanguage } from "../platform/context.ts";
import type { Feature } from "../platform/feature.ts";
import { saveInTurn } from "../platform/objects/saves.ts";
import { readBytes } from "../platform/request-body.ts";
import { apiRoutes } from "../platform/route.ts";
import { subscribersSet } from "./archive.ts";
import { listImport } from "./import.ts";
import { csvOf, forgetUnconfirmed, listSubscribers, removeSubscriber } from "./list.ts";
import { subscribers } from "./table.ts";

const routes = apiRoutes(subscribersApi, {
  "GET /api/me/subscribers": ({ db, user, query }) => listSubscribers(db, user.id, query),
  "GET /api/me/subscribers.csv": async ({ db, user }) =>
    new Response(csvOf(db, user.id), {
      headers: {
        "Content-Type": "text/csv; charset=utf-8",
        "Content-Disposition": 'attachment; filename="subscribers.csv"',
      },
    }),
  "POST /api/me/subscribers/import": async ({ c, env, user }) =>
    saveInTurn(
      env,
      listImport,
      user.id,
      await readBytes(c.req.raw, limits.subscriberFileBytes),
      requestLanguage(c),
    ),
  "DELETE /api/me/subscribers/:id": ({ db, user, id }) => removeSubscriber(db, user.id, id()),
});

export const subscribersFeature: Feature = {
  // Writing a long list as CSV is too much for the Worker.
  routes: routes.map((route) => ({ ...route, heavy: true })),
  fills: [onLeaving.with(eraseRows(subscribers))],
  recordSets: [subscribersSet],
  saves: [listImport],
  chores: { forgetUnconfirmed },
};
