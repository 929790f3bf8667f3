import { limits } from "#core/limits.ts";
import type { DailyViewsRow } from "./table.ts";

export type Counts = Pick<DailyViewsRow, "views" | "posts" | "referrers">;

/** One blog's views in the quarter of an hour from `at`. Every time zone's day begins on such a quarter. */
export interface Period extends Counts {
  userId: number;
  at: number;
}

/** Once the map is full, a new key's views count in the total only. */
function raise<Key>(counts: Map<Key, number>, key: Key, views: number, most: number): void {
  const before = counts.get(key);
  if (before !== undefined || counts.size < most) counts.set(key, (before ?? 0) + views);
}

/** Adds views up, in bounded memory. */
export class Tally {
  #views = 0;
  readonly #posts = new Map<number, number>();
  readonly #referrers = new Map<string, number>();

  add({ views, posts, referrers }: Counts): this {
    this.#views += views;
    for (const post of posts) raise(this.#posts, post.postId, post.views, limits.statsPostsCounted);
    for (const from of referrers) raise(this.#referrers, from.host, from.views, limits.statsHostsCounted);
    return this;
  }

  counts(): Counts {
    return {
      views: this.#views,
      posts: Array.from(this.#posts, ([postId, views]) => ({ postId, views })),
      referrers: Array.from(this.#referrers, ([host, views]) => ({ host, views })),
    };
  }
}

/** Gives an instant's day as `YYYY-MM-DD`, which is how Swedish writes it. */
export const dayIn = (timeZone: string): ((at: number) => string) =>
  new Intl.DateTimeFormat("sv", { timeZone }).format;
