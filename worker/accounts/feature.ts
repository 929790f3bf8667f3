import { lte } from "drizzle-orm";
import type { Feature } from "../platform/feature.ts";
import { atomically } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { accountRoutes } from "./account-routes.ts";
import { userSet } from "./archive.ts";
import { eraseJob } from "./erase-job.ts";
import { securityRoutes } from "./security-routes.ts";
import { signInRoutes } from "./sign-in-routes.ts";
import { credentials, invitations, knownPlaces, passkeyChallenges, passwordResets } from "./table.ts";

const expiring = [credentials, invitations, knownPlaces, passkeyChallenges, passwordResets];

export const accountsFeature: Feature = {
  routes: [...signInRoutes, ...accountRoutes, ...securityRoutes],
  jobs: [eraseJob],
  chores: {
    async expireCredentials(_env, db) {
      await atomically(
        db,
        expiring.map((table) => db.delete(table).where(lte(table.expiresAt, instant()))),
      );
    },
  },
  recordSets: [userSet],
};
