import { type SQL, sql } from "drizzle-orm";
import type { Settings, SettingsChanges, SiteOverview } from "#core/api/admin.ts";
import { limits } from "#core/limits.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { hasMail } from "../platform/has-mail.ts";
import { siteSettings, users } from "./table.ts";

export const DEFAULT_SITE_NAME = "Satchel";

const defaults = {
  name: DEFAULT_SITE_NAME,
  signup: "invite",
  defaultQuotaBytes: limits.defaultQuotaBytes,
} as const;

/** For selecting along with something else. */
export const siteName = sql<string>`coalesce((select ${siteSettings.name} from ${siteSettings} where ${siteSettings.id} = 1), ${defaults.name})`;

/** The quota of the user with this id. */
export const quotaOf = (userId: number): SQL<number> =>
  sql<number>`coalesce((select ${users.quotaBytes} from ${users} where ${users.id} = ${userId}),
    (select ${siteSettings.defaultQuotaBytes} from ${siteSettings} where ${siteSettings.id} = 1), ${defaults.defaultQuotaBytes})`;

export async function readSettings(env: Env, db: Database): Promise<Settings> {
  const { name, signup, defaultQuotaBytes } = (await db.select().from(siteSettings).get()) ?? defaults;
  const fixed = env.SIGNUP === "open" || env.SIGNUP === "invite" ? env.SIGNUP : undefined;
  return { name, signup: fixed ?? signup, signupFixed: fixed !== undefined, defaultQuotaBytes };
}

export async function hasAccounts(db: Database): Promise<boolean> {
  return (await db.select({ id: users.id }).from(users).limit(1)).length > 0;
}

export async function readSite(env: Env, db: Database): Promise<SiteOverview> {
  const [{ name, signup }, accounts] = await Promise.all([readSettings(env, db), hasAccounts(db)]);
  return { name, signup, hasAccounts: accounts, hasMail: hasMail(env) };
}

export async function changeSettings(db: Database, changes: SettingsChanges): Promise<void> {
  await db
    .insert(siteSettings)
    .values({ id: 1, ...defaults, ...changes })
    .onConflictDoUpdate({ target: siteSettings.id, set: { id: 1, ...changes } });
}
