import { homeApi } from "#core/api/accounts.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { readAccount } from "./account.ts";
import { readLastBackup } from "./last-backup.ts";
import { webManifest } from "./manifest.ts";

/** What the app shows of a whole account, gathered from the features below. */
export const homeFeature: Feature = {
  routes: [
    ...apiRoutes(homeApi, {
      "GET /api/me": ({ env, db, user }) => readAccount(env, db, user.id),
      "GET /api/me/last-backup": ({ c, user }) => readLastBackup(c, user.id),
    }),
    { method: "get", path: "/manifest.webmanifest", access: "anyone", sameForAll: true, handle: webManifest },
  ],
};
