import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { users } from "../accounts/table.ts";
import { senders } from "./table.ts";

const admin = alias(users, "admin");

/** Whether this user may mail a list. One author's spam would cost every other the site's good name. */
export const maySend = (userId: SQLWrapper | number): SQL<boolean> =>
  sql`(exists (select 1 from ${senders} where ${senders.userId} = ${userId})
    or exists (select 1 from ${users} ${admin} where ${admin.id} = ${userId} and ${admin.role} = 'admin'))`.mapWith(
    Boolean,
  );
