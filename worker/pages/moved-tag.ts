import { sql } from "drizzle-orm";
import { blogBase, blogTagPath } from "#core/blog/paths.ts";
import { given, Select } from "../platform/select.ts";
import { tagRedirects } from "../posts/table.ts";
import { profiles } from "../profiles/table.ts";
import { addressFields, authorId } from "./reads/author.ts";
import { detour } from "./redirects.ts";
import type { Visit } from "./visit.ts";

const movedTagRead = new Select(
  { ...addressFields, target: tagRedirects.target },
  sql`from ${tagRedirects} cross join ${profiles} on ${profiles.userId} = ${tagRedirects.userId}
    where ${tagRedirects.userId} = ${authorId} and ${tagRedirects.tag} = ${given("tag")}`,
);

/** For a tag that has no posts. If it was renamed, its page and feed lead on; if deleted, its page leads to all tags. */
export async function movedTag(visit: Visit, tag: string, feed = ""): Promise<Response> {
  const moved = await movedTagRead.first(visit.c.var.db, { ...visit.values, tag });
  if (!moved || (moved.target === null && feed)) return detour(visit, undefined);
  const path = moved.target === null ? `${blogBase(moved)}/tags` : blogTagPath(moved, moved.target) + feed;
  return detour(visit, moved, path);
}
