import { profilesApi } from "#core/api/profiles.ts";
import { onJoining } from "../accounts/slots.ts";
import { originOf } from "../platform/context.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { storedHtml } from "../platform/stored-html.ts";
import { profileSet } from "./archive.ts";
import { bioHtml } from "./html.ts";
import { changeProfile, firstProfile } from "./profile.ts";

export const profilesFeature: Feature = {
  routes: apiRoutes(profilesApi, {
    "PATCH /api/me/profile": async ({ c, db, user, body }) => ({
      profile: await changeProfile(db, user.id, body, originOf(c)),
    }),
  }),
  fills: [onJoining.with(firstProfile), storedHtml.with(bioHtml)],
  recordSets: [profileSet],
};
