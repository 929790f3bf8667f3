import { MINUTE } from "#core/units.ts";
import type { Env } from "../env.ts";
import { limitMet } from "./faults.ts";
import { type LogFields, logFault } from "./log.ts";
import { objectOf, SITE } from "./objects/address.ts";

const notedAt = new Map<string, number>();

/**
 * Logs a fault. One that is a limit of the platform is also noted for the admin's page, in the site's
 * object, because the database may be the very thing that takes no more writes.
 */
export async function reportFault(env: Env, event: string, error: unknown, fields: LogFields): Promise<void> {
  logFault(event, error, fields);
  const limit = limitMet(error);
  if (!limit || Math.abs(Date.now() - (notedAt.get(limit) ?? 0)) < MINUTE) return;
  notedAt.set(limit, Date.now());
  await objectOf(env, SITE)
    .note(limit)
    .catch(() => undefined);
}
