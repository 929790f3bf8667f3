import { type SQL, sql } from "drizzle-orm";
import { alias } from "drizzle-orm/sqlite-core";
import { users } from "./table.ts";

const author = alias(users, "author");

/** Whether anything of this user's may be shown: a suspended author's site is down. */
export const isActiveAuthor = (userId: unknown): SQL =>
  sql`exists (select 1 from ${users} ${author} where ${author.id} = ${userId} and ${author.standing} = 'active')`;
