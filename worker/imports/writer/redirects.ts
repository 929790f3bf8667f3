import { sql } from "drizzle-orm";
import { limits } from "#core/limits.ts";
import { into } from "../../platform/columns.ts";
import type { Statement } from "../../platform/statements.ts";
import { posts, redirects } from "../../posts/table.ts";
import type { Run } from "../run.ts";
import { placeOfPost } from "./links.ts";
import { passOver } from "./staged.ts";

/** An old address that already leads to a post keeps leading there. */
export function redirectStatements(
  { userId }: Run,
  oldPaths: { postId: number; path: string }[],
): Statement[] {
  const pairs = oldPaths
    .filter(({ path }) => path !== "" && path !== "/" && path.length <= limits.addressCharacters)
    .map(({ postId, path }) => [postId, path.toWellFormed()]);
  if (pairs.length === 0) return [];
  return [
    sql`insert or ignore into ${into(redirects, "userId", "postId", "path")}
      select ${userId}, ${posts.id}, pair.value ->> 1 from json_each(${JSON.stringify(pairs)}) pair
      cross join ${posts} on ${posts.id} = pair.value ->> 0`,
  ];
}

export const redirectsPhase = passOver(
  { over: "redirect", weight: 1, records: 2_000, characters: 300_000 },
  async (run, batch) => {
    const oldPaths = batch.flatMap(({ postKey, path }) => {
      const post = placeOfPost(run, postKey);
      return post && (post.made !== "own" || run.replaces) ? [{ postId: post.id, path }] : [];
    });
    run.write(redirectStatements(run, oldPaths));
  },
);
