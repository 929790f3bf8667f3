import type { List } from "#core/api/common.ts";
import type { ListedPost, PostFilters } from "#core/api/posts.ts";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import type { Api } from "../shell/api.ts";

export type Filters = Required<PostFilters> & { q: string; page: number };

export function listPosts(api: Api, { q, ...filters }: Filters, pageSize = 20): Promise<List<ListedPost>> {
  const query = { ...filters, pageSize };
  return q ? api.get("/api/me/search", { q, ...query }) : api.get("/api/me/posts", query);
}

export const purgeTime = (deletedAt: string): string =>
  new Date(Date.parse(deletedAt) + limits.trashDays * DAY).toISOString();
