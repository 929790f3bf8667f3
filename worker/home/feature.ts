import { homeApi } from "#core/api/accounts.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { readAccount } from "./account.ts";

/** What the app shows of a whole account, gathered from the features below. */
export const homeFeature: Feature = {
  routes: apiRoutes(homeApi, { "GET /api/me": ({ env, db, user }) => readAccount(env, db, user.id) }),
};
