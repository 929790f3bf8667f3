import { searchApi } from "#core/api/search.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { rebuildStep } from "./rebuild.ts";
import { ownSearch, publicSearch, runSearch } from "./search.ts";

const routes = apiRoutes(searchApi, {
  "GET /api/search": ({ db, query }) => runSearch(db, publicSearch(query)),
  "GET /api/me/search": ({ db, user, query }) => runSearch(db, ownSearch(user.id, query)),
  "POST /api/admin/search/rebuild": ({ db, body }) => rebuildStep(db, body.after),
});

export const searchFeature: Feature = { routes };
