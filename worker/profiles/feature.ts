import { profilesApi } from "#core/api/profiles.ts";
import { originOf } from "../platform/context.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { changeProfile } from "./profile.ts";

export const profilesFeature: Feature = {
  routes: apiRoutes(profilesApi, {
    "PATCH /api/me/profile": async ({ c, db, user, body }) => ({
      profile: await changeProfile(db, user.id, body, originOf(c)),
    }),
  }),
};
