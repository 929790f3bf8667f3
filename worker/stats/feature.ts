import { statsApi } from "#core/api/stats.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { viewsSet } from "./archive.ts";
import { settleViews } from "./count.ts";
import { readStats } from "./read.ts";

const routes = apiRoutes(statsApi, {
  "GET /api/me/stats": async ({ env, db, user, query }) => {
    await settleViews(env);
    return readStats(db, user.id, query.days);
  },
});

export const statsFeature: Feature = { routes, recordSets: [viewsSet] };
