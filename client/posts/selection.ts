import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { BulkChange } from "#core/api/many-posts.ts";
import { limits } from "#core/limits.ts";
import type { Api } from "../shell/api.ts";
import { type Filters, listPosts } from "./post-list.ts";

/** The posts that are ticked in a list, on any of its pages, and what can be done to them all. */
export interface Selection {
  ids: ReadonlySignal<ReadonlySet<number>>;
  count: ReadonlySignal<number>;
  /** How far a change has come, while one is under way. */
  progress: ReadonlySignal<{ done: number; total: number } | undefined>;
  set(ids: number[], ticked: boolean): void;
  clear(): void;
  takeAll(): Promise<void>;
  /** Gives the number of posts changed. After a failure, those still to change stay ticked. */
  apply(change: BulkChange): Promise<number>;
}

export function createSelection(api: Api, filters: Filters): Selection {
  const ids = signal<ReadonlySet<number>>(new Set());
  const progress = signal<{ done: number; total: number }>();

  function set(chosen: number[], ticked: boolean): void {
    const next = new Set(ids.value);
    for (const id of chosen) next[ticked ? "add" : "delete"](id);
    ids.value = next;
  }

  async function takeAll(): Promise<void> {
    const all: number[] = [];
    for (let page = 1, pages = 1; page <= pages; page++) {
      const { items, total } = await listPosts(api, { ...filters, page }, limits.pageSize);
      all.push(...items.map(({ id }) => id));
      pages = Math.ceil(total / limits.pageSize);
    }
    set(all, true);
  }

  async function apply(change: BulkChange): Promise<number> {
    const total = ids.value.size;
    let changed = 0;
    try {
      while (ids.value.size > 0) {
        progress.value = { done: total - ids.value.size, total };
        const sent = [...ids.value].slice(0, limits.postsChangedAtOnce);
        const result = await api.post("/api/me/posts/bulk", { ids: sent, change });
        changed += result.changed;
        set(
          sent.filter((id) => !result.remaining.includes(id)),
          false,
        );
      }
      return changed;
    } finally {
      progress.value = undefined;
    }
  }

  const clear = (): void => set([...ids.value], false);
  return { ids, count: computed(() => ids.value.size), progress, set, clear, takeAll, apply };
}
