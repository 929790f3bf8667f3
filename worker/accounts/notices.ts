import { and, desc, eq, gt } from "drizzle-orm";
import type { SecurityNotice } from "#core/api/accounts.ts";
import type { Database } from "../platform/database.ts";
import { securityNotices } from "./table.ts";

/** There is no way to dismiss one, or whoever used a link could hide that from the owner. */
export function noticesSince(db: Database, userId: number, since: string): Promise<SecurityNotice[]> {
  const { id, kind, address, createdAt } = securityNotices;
  return db
    .select({ id, kind, address, createdAt })
    .from(securityNotices)
    .where(and(eq(securityNotices.userId, userId), gt(createdAt, since)))
    .orderBy(desc(createdAt))
    .limit(100);
}
