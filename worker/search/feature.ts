import { searchApi } from "#core/api/search.ts";
import type { Feature } from "../platform/feature.ts";
import { SITE } from "../platform/objects/address.ts";
import { apiRoutes } from "../platform/route.ts";
import { postFollowers } from "../posts/followers.ts";
import { withWorkingCopies } from "../posts/list.ts";
import { indexStatements, unindexStatements } from "./indexing.ts";
import { rebuildSearch, rebuildStep } from "./rebuild.ts";
import { ownSearch, publicSearch, runSearch } from "./search.ts";

const routes = apiRoutes(searchApi, {
  "GET /api/search": ({ db, query }) => runSearch(db, publicSearch(query)),
  "GET /api/me/search": async ({ db, user, query }) => {
    const results = await runSearch(db, ownSearch(user.id, query));
    return { ...results, items: await withWorkingCopies(db, results.items) };
  },
  "POST /api/admin/search/rebuild": ({ db, body }) => rebuildStep(db, body.after),
  "POST /api/admin/search/rebuild-task": async ({ env, db }) => ({
    taskId: await rebuildSearch.start(env, db, SITE, null),
  }),
});

export const searchFeature: Feature = {
  routes,
  jobs: [rebuildSearch],
  fills: [postFollowers.with({ written: indexStatements, purged: unindexStatements })],
};
