import { and, isNull, sql } from "drizzle-orm";
import { numberedPostId } from "#core/permanent-id.ts";
import type { Database } from "../platform/database.ts";
import { logFault } from "../platform/log.ts";
import { among } from "../platform/statements.ts";
import { type PostRow, posts } from "./table.ts";

type Identified = Pick<PostRow, "id" | "permanentId">;

export const permanentIdOf = (post: Identified, origin: string): string =>
  post.permanentId ?? numberedPostId(origin, post.id);

/**
 * Call with the posts that a feed is about to show. 0.1.0 made a post's id from the host name of each
 * request, so the first feed to show such a post records that id, and a new domain no longer changes it.
 */
export async function fixPermanentIds(db: Database, shown: Identified[], origin: string): Promise<void> {
  const ids = shown.flatMap((post) => (post.permanentId === null ? post.id : []));
  if (ids.length === 0) return;
  const prefix = numberedPostId(origin, 0).slice(0, -1);
  await db
    .update(posts)
    .set({ permanentId: sql`${prefix} || ${posts.id}` })
    .where(and(among(posts.id, ids), isNull(posts.permanentId)))
    // The feed is right without it, and the next request tries again.
    .catch((error: unknown) => logFault("feed.unfixed", error, {}));
}
