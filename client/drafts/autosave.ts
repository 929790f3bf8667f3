import { effect } from "@preact/signals";
import { SECOND } from "#core/units.ts";
import { ApiError } from "../shell/api.ts";
import type { Draft } from "./draft.ts";

export const autosaveMs = { afterPause: 1.5 * SECOND, atLeastEvery: 15 * SECOND, afterFailure: 10 * SECOND };

/** Whether the same save may work later. One that was refused waits for the next edit. */
const mayPass = (error: unknown): boolean =>
  error instanceof ApiError && (error.status === 0 || error.status >= 500);

/** Saves a draft when its writer pauses, and now and then if they do not. Returns the way to stop. */
export function startAutosave<Fields>(draft: Draft<Fields>, isWorthSaving: () => boolean): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let dueBy = Infinity;

  function saveIn(wait: number): void {
    clearTimeout(timer);
    timer = setTimeout(save, wait);
  }

  async function save(): Promise<void> {
    dueBy = Infinity;
    if (!draft.unsaved.value || draft.conflict.value || !isWorthSaving()) return;
    await draft.saveQuietly();
    if (watching && mayPass(draft.error.value)) saveIn(autosaveMs.afterFailure);
  }

  let watching = true;
  const stopWatching = effect(() => {
    void [draft.body.value, draft.fields.value];
    if (!draft.unsaved.value) return;
    dueBy = Math.min(dueBy, Date.now() + autosaveMs.atLeastEvery);
    saveIn(Math.min(autosaveMs.afterPause, dueBy - Date.now()));
  });

  return () => {
    watching = false;
    stopWatching();
    clearTimeout(timer);
  };
}
