import { type SQL, type SQLWrapper, sql } from "drizzle-orm";
import { users } from "../accounts/table.ts";
import { blogs } from "./table.ts";

type Switch = "keepLineBreaks" | "countViews" | "newsletter" | "shortAddresses" | "hadShortAddresses";

/** Whether the author has switched this on, as 1 or 0, for selecting along with something else. */
export const hasChosen = (choice: Switch, userId: SQLWrapper | number): SQL<0 | 1> =>
  sql`coalesce((select ${blogs[choice]} from ${blogs} where ${blogs.userId} = ${userId}), 0)`;

/** Only this account may have short addresses: there is one root to put them under. */
export const firstAccountId = sql<number | null>`(select min(${users.id}) from ${users})`;

export const hasShortAddresses = (userId: SQLWrapper | number): SQL<0 | 1> =>
  sql`(${userId} = ${firstAccountId} and ${hasChosen("shortAddresses", userId)})`;
