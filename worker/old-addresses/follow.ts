import { and, eq } from "drizzle-orm";
import { type BlogAddress, blogBase, blogPath } from "#core/blog/paths.ts";
import { addressKey, listOfFeed, originalOf } from "#core/old-addresses.ts";
import type { Database } from "../platform/database.ts";
import { among } from "../platform/statements.ts";
import { oldAddresses } from "./table.ts";

/** What each of the keys leads to, among the user's old addresses. */
export async function targetsOf(db: Database, userId: number, keys: string[]): Promise<Map<string, string>> {
  const { path, target } = oldAddresses;
  const rows = await db
    .select({ path, target })
    .from(oldAddresses)
    .where(and(eq(oldAddresses.userId, userId), among(path, keys)));
  return new Map(rows.map((row) => [row.path, row.target]));
}

/** A tag has a feed of its own, and any other list has the blog's. */
function feedOf(target: string | undefined): string | undefined {
  if (!target || target.startsWith("/static/")) return undefined;
  return `${target.startsWith("/tags/") ? target : ""}/feed.xml`;
}

/** Where on this site a list, feed or upload of the imported blog now is. The address is decoded. */
export async function followOldAddress(
  db: Database,
  blog: BlogAddress & { userId: number },
  address: string,
): Promise<string | undefined> {
  const key = addressKey(address);
  const list = listOfFeed(key);
  // A feed at the root needs no import to be known: subscribers follow it, and are not lost in a move.
  if (list === "/") return `${blogBase(blog)}/feed.xml`;
  const found = await targetsOf(db, blog.userId, [key, originalOf(key), list ?? key]);
  const target = found.get(key) ?? found.get(originalOf(key)) ?? feedOf(found.get(list ?? key));
  if (!target || target.startsWith("/static/")) return target;
  return target === "/" ? blogPath(blog) : blogBase(blog) + target;
}
