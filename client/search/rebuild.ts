import { type ReadonlySignal, signal } from "@preact/signals";
import type { Api } from "../shell/api.ts";
import { type Action, createAction } from "../ui/action.ts";

interface Progress {
  /** Where the next step starts. Null once there is none. */
  next: number | null;
  done: number;
  total: number;
}

export interface Rebuild extends Action<[]> {
  progress: ReadonlySignal<Progress>;
}

const start: Progress = { next: 0, done: 0, total: 0 };

/** After a failure, running it again goes on from the step that failed. */
export function createRebuild(api: Api): Rebuild {
  const progress = signal(start);
  const action = createAction(async () => {
    if (progress.value.next === null) progress.value = start;
    while (progress.value.next !== null) {
      const { next: after, done, total }: Progress = progress.value;
      const step = await api.post("/api/admin/search/rebuild", { after });
      progress.value = { next: step.next, done: done + step.indexed, total: step.total ?? total };
    }
  });
  return { ...action, progress };
}
