import { z } from "zod";
import { limits } from "../limits.ts";
import { userSchema } from "./accounts.ts";
import { idSchema, instantSchema, listSchema, pageQuery, textInput } from "./common.ts";
import type { RouteSpecs } from "./spec.ts";
import { platformLimitSchema } from "./tasks.ts";

const signup = z.enum(["invite", "open"]);
const quota = z.int().min(0);

const siteSchema = z.object({
  name: z.string(),
  signup,
  hasAccounts: z.boolean(),
  hasMail: z.boolean(),
});
export type SiteOverview = z.output<typeof siteSchema>;

const settingsSchema = z.object({
  name: z.string(),
  signup,
  /** The server was started with a sign-up mode, which the admin cannot change. */
  signupFixed: z.boolean(),
  defaultQuotaBytes: quota,
});
export type Settings = z.output<typeof settingsSchema>;

const settingsChangesSchema = z
  .object({ name: textInput(limits.nameCharacters).trim().min(1), signup, defaultQuotaBytes: quota })
  .partial();
export type SettingsChanges = z.output<typeof settingsChangesSchema>;

const memberSchema = userSchema.extend({
  suspended: z.boolean(),
  quotaBytes: quota.nullable(),
  mediaBytes: z.int(),
});
export type Member = z.output<typeof memberSchema>;

const memberChangesSchema = z
  .object({ suspended: z.boolean(), quotaBytes: quota.nullable(), role: userSchema.shape.role })
  .partial();
export type MemberChanges = z.output<typeof memberChangesSchema>;

const invitationSchema = z.object({
  id: idSchema,
  note: z.string(),
  createdAt: instantSchema,
  expiresAt: instantSchema,
});
export type Invitation = z.output<typeof invitationSchema>;

const newInvitationSchema = z.object({ note: textInput(limits.nameCharacters).trim().default("") });

/** A one-time link, shown once. */
const linkSchema = z.object({ token: z.string(), url: z.string(), expiresAt: instantSchema });
export type OneTimeLink = z.output<typeof linkSchema>;

const healthReportSchema = z.object({
  storage: z.object({ mediaBytes: z.int(), archiveBytes: z.int(), databaseBytes: z.int() }),
  /** Only the code of a failure is shown, because its message can name a private file. */
  failedJobs: z.array(
    z.object({
      kind: z.string(),
      id: idSchema,
      /** Empty for a task of the site's own. */
      username: z.string(),
      errorCode: z.string().nullable(),
      createdAt: instantSchema,
    }),
  ),
  cronRanAt: instantSchema.nullable(),
  /** The limits of the platform that the site has met in the last week. */
  limitsMet: z.array(z.object({ limit: platformLimitSchema, lastAt: instantSchema })),
});
export type HealthReport = z.output<typeof healthReportSchema>;

export const adminApi = {
  "GET /api/health": {
    access: "anyone",
    summary: "Answers once the site is ready",
    reply: z.object({
      status: z.literal("ok"),
      hasAccounts: z.boolean(),
      cronRanAt: instantSchema.nullable(),
    }),
  },
  "GET /api/site": {
    access: "anyone",
    summary: "Read the site's name and sign-up mode",
    reply: siteSchema,
  },
  "GET /api/admin/settings": {
    access: "admin",
    summary: "Read the site's settings",
    reply: z.object({ settings: settingsSchema }),
  },
  "PATCH /api/admin/settings": {
    access: "admin",
    summary: "Change the site's settings",
    body: settingsChangesSchema,
    reply: z.object({ settings: settingsSchema }),
  },
  "GET /api/admin/users": {
    access: "admin",
    summary: "List the users",
    query: pageQuery,
    reply: listSchema(memberSchema),
  },
  "PATCH /api/admin/users/:id": {
    access: "admin",
    summary: "Suspend a user, or set their quota or role",
    body: memberChangesSchema,
    reply: z.object({ user: memberSchema }),
  },
  "POST /api/admin/users/:id/reset-link": {
    access: "admin",
    summary: "Make a link that sets a user's password; its use is shown to them",
    status: 201,
    reply: linkSchema,
  },
  "POST /api/admin/invitations": {
    access: "admin",
    summary: "Make an invitation for one person",
    body: newInvitationSchema,
    status: 201,
    reply: linkSchema,
  },
  "GET /api/admin/invitations": {
    access: "admin",
    summary: "List the invitations not yet used",
    query: pageQuery,
    reply: listSchema(invitationSchema),
  },
  "DELETE /api/admin/invitations/:id": { access: "admin", summary: "Withdraw an invitation" },
  "GET /api/admin/health": {
    access: "admin",
    summary: "Storage in use and jobs that failed",
    reply: healthReportSchema,
  },
} satisfies RouteSpecs;
