import { computed, type ReadonlySignal, signal } from "@preact/signals";
import type { RestoreChoice, RestoreSummary } from "#core/api/restores.ts";
import { limits } from "#core/limits.ts";
import type { Api } from "../shell/api.ts";

/** What the user has ticked in the preview of a restore. */
export interface Choosing {
  sets: ReadonlySignal<ReadonlySet<string>>;
  /** Null while every post is taken. */
  posts: ReadonlySignal<ReadonlySet<number> | null>;
  /** Null while it would restore nothing. */
  choice: ReadonlySignal<RestoreChoice | null>;
  toggleSet(set: string): void;
  takeOnly(set: string): void;
  /** Choosing single posts starts from none of them, and from nothing else but their comments. */
  pickPosts(picking: boolean): void;
  togglePost(archiveId: number): void;
}

function toggled<Item>(items: ReadonlySet<Item>, item: Item): Set<Item> {
  const next = new Set(items);
  if (!next.delete(item)) next.add(item);
  return next;
}

export function createChoosing({ mode, only, posts: asked, sets: offered }: RestoreSummary): Choosing {
  const all = offered.map(({ set }) => set);
  const sets = signal<ReadonlySet<string>>(new Set(all));
  const posts = signal<ReadonlySet<number> | null>(null);

  const choice = computed((): RestoreChoice | null => {
    const picked = sets.value.has("posts") ? posts.value : null;
    if (sets.value.size === 0 || picked?.size === 0) return null;
    if (sets.value.size === all.length && !picked) return { mode, only, posts: asked };
    return { mode, only: [...sets.value], posts: picked ? [...picked] : asked };
  });

  return {
    sets,
    posts,
    choice,
    toggleSet(set) {
      sets.value = toggled(sets.value, set);
    },
    takeOnly(set) {
      sets.value = new Set([set]);
    },
    pickPosts(picking) {
      posts.value = picking ? new Set() : null;
      if (picking) sets.value = new Set(all.filter((set) => set === "posts" || set === "comments"));
    },
    togglePost(archiveId) {
      const next = toggled(posts.value ?? new Set<number>(), archiveId);
      if (next.size <= limits.restoreChosenPosts) posts.value = next;
    },
  };
}

/** Previews or restores an archive that the site already has, and gives the task's id. */
export async function startRestore(
  api: Api,
  uploadId: number,
  { mode, only, posts }: RestoreChoice,
  dryRun: boolean,
): Promise<number> {
  const query = { uploadId, dryRun, mode, only: only?.join(), posts: posts?.join() };
  return (await api.post("/api/me/import", undefined, query)).taskId;
}
