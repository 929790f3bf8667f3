import { sql } from "drizzle-orm";
import type { Account } from "#core/api/accounts.ts";
import { blogs } from "../blog/table.ts";
import type { Env } from "../env.ts";
import type { Database } from "../platform/database.ts";
import { hasMail } from "../platform/has-mail.ts";
import { isOnList } from "../subscribers/list.ts";
import { maySend } from "../subscribers/permission.ts";
import { subscribers } from "../subscribers/table.ts";
import { isHalted } from "./state.ts";

/** What decides which parts of mail the app shows. */
export async function mailOverview(env: Env, db: Database, userId: number): Promise<Account["mail"]> {
  if (!hasMail(env)) return null;
  const row = await db.get<
    Record<"maySend" | "hasNewsletter" | "halted", number>
  >(sql`select ${maySend(userId)} as maySend,
    exists (select 1 from ${subscribers} where ${isOnList(userId)})
      or exists (select 1 from ${blogs} where ${blogs.userId} = ${userId} and ${blogs.newsletter}) as hasNewsletter, ${isHalted(env)} as halted`);
  return { maySend: row.maySend > 0, hasNewsletter: row.hasNewsletter > 0, halted: row.halted > 0 };
}
