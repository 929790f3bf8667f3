import { adminApi } from "#core/api/admin.ts";
import { changeSettings, hasAccounts, readSettings, readSite } from "../accounts/site-settings.ts";
import { originOf } from "../platform/context.ts";
import type { Feature } from "../platform/feature.ts";
import { apiRoutes } from "../platform/route.ts";
import { cronRanAt, healthReport } from "./health.ts";
import { invite, listInvitations, resetLink, withdrawInvitation } from "./links.ts";
import { changeMember, listMembers } from "./members.ts";

const routes = apiRoutes(adminApi, {
  "GET /api/health": async ({ env, db }) => ({
    status: "ok" as const,
    hasAccounts: await hasAccounts(db),
    cronRanAt: await cronRanAt(env),
  }),
  "GET /api/site": ({ env, db }) => readSite(env, db),
  "GET /api/admin/settings": async ({ env, db }) => ({ settings: await readSettings(env, db) }),
  "PATCH /api/admin/settings": async ({ env, db, body }) => {
    await changeSettings(db, body);
    return { settings: await readSettings(env, db) };
  },
  "GET /api/admin/users": ({ db, query }) => listMembers(db, query),
  "PATCH /api/admin/users/:id": async ({ db, id, body }) => ({ user: await changeMember(db, id(), body) }),
  "POST /api/admin/users/:id/reset-link": ({ c, db, id }) => resetLink(db, originOf(c), id()),
  "POST /api/admin/invitations": ({ c, db, body }) => invite(db, originOf(c), body.note),
  "GET /api/admin/invitations": ({ db, query }) => listInvitations(db, query),
  "DELETE /api/admin/invitations/:id": ({ db, id }) => withdrawInvitation(db, id()),
  "GET /api/admin/health": ({ env, db }) => healthReport(env, db),
});

export const adminFeature: Feature = { routes };
