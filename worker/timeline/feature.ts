import { timelineApi } from "#core/api/timeline.ts";
import { originOf } from "../platform/context.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { storedHtml } from "../platform/stored-html.ts";
import { timelineSet } from "./archive.ts";
import { changeEvent, createEvent, deleteEvent, listEvents, ownEvent } from "./events.ts";
import { timelineHtml } from "./html.ts";

const routes = apiRoutes(timelineApi, {
  "POST /api/me/timeline": async ({ c, db, user, body }) => ({
    event: await createEvent(db, user.id, body, originOf(c)),
  }),
  "GET /api/me/timeline": ({ db, user, query }) => listEvents(db, user.id, query),
  "GET /api/me/timeline/:id": async ({ db, user, id }) => ({ event: await ownEvent(db, user.id, id()) }),
  "PATCH /api/me/timeline/:id": async ({ c, db, user, id, body }) => ({
    event: await changeEvent(db, user.id, id(), body, originOf(c)),
  }),
  "DELETE /api/me/timeline/:id": ({ db, user, id }) => deleteEvent(db, user.id, id()),
});

export const timelineFeature: Feature = {
  routes,
  fills: [storedHtml.with(timelineHtml)],
  recordSets: [timelineSet],
};
