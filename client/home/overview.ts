import type { List } from "#core/api/common.ts";
import type { ListedPost } from "#core/api/posts.ts";
import type { Api } from "../shell/api.ts";

const ROWS_SHOWN = 5;

export async function loadOverview(api: Api): Promise<Record<"unfinished" | "published", List<ListedPost>>> {
  const [unfinished, published] = await Promise.all([
    api.get("/api/me/posts", { status: "unfinished", pageSize: ROWS_SHOWN }),
    api.get("/api/me/posts", { status: "published", pageSize: 1 }),
  ]);
  return { unfinished, published };
}
