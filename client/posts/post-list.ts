import type { List } from "#core/api/common.ts";
import type { PostListQuery, PostSummary } from "#core/api/posts.ts";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import type { Api } from "../shell/api.ts";

export type Filters = Required<Pick<PostListQuery, "status" | "kind" | "tag">> & { q: string } & {
  page: number;
};

const pageSize = 20;

/** A search looks through every post that is not in the trash, so it sets the other filters aside. */
export function listPosts(api: Api, { q, page, ...filters }: Filters): Promise<List<PostSummary>> {
  const paging = { page, pageSize };
  return q
    ? api.get("/api/me/search", { q, ...paging })
    : api.get("/api/me/posts", { ...filters, ...paging });
}

export const purgeTime = (deletedAt: string): string =>
  new Date(Date.parse(deletedAt) + limits.trashDays * DAY).toISOString();
