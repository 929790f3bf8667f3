import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { users } from "../accounts/table.ts";
import { senders } from "./table.ts";

/** Whether this user may mail a list. One author's spam would cost every other the site's good name. */
export const maySend = (userId: SQLWrapper | number): SQL<boolean> =>
  sql`(exists (select 1 from ${senders} sender where sender.user_id = ${userId})
    or exists (select 1 from ${users} admin where admin.id = ${userId} and admin.role = 'admin'))`.mapWith(
    Boolean,
  );
