import type { ImportTask } from "#core/api/imports.ts";
import { hasEnded } from "#core/task-status.ts";
import { SECOND } from "#core/units.ts";
import { type Api, hasStatus } from "../shell/api.ts";
import { createLoader, type Loader } from "../ui/loader.ts";

export interface Following extends Loader<ImportTask> {
  /** Asks for news until the task ends, and gives the way to stop. */
  watch(onEnded: () => void): () => void;
  /** Adds the report's next page of lines, if it has one. */
  loadMore(): Promise<void>;
  /** Adds pages until the report has that many lines with the cause, or all that there are. */
  loadLines(cause: string, wanted: number): Promise<void>;
  cancel(): Promise<void>;
  /** Gives the id of the task that does the undoing. */
  undo(): Promise<number>;
}

const POLL = 0.4 * SECOND;
const POLL_AFTER_FAULT = 3 * SECOND;

/** One import, preview or undo, from its start to its report. */
export function createFollowing(api: Api, id: number): Following {
  const path = `/api/me/import/tasks/${id}` as const;
  const read = async (page: number): Promise<ImportTask> => (await api.get(path, { page })).task;
  const loader = createLoader(() => read(1));
  let pagesLoaded = 1;

  const isOver = (): boolean => loader.data.value !== undefined && hasEnded(loader.data.value);

  function watch(onEnded: () => void): () => void {
    let watching = true;
    async function poll(): Promise<void> {
      while (watching && !hasStatus(loader.error.value, 404)) {
        await new Promise((resolve) => setTimeout(resolve, loader.error.value ? POLL_AFTER_FAULT : POLL));
        if (watching && !loader.loading.value && !isOver()) await loader.reload();
        if (isOver()) return onEnded();
      }
    }
    void poll();
    return () => {
      watching = false;
    };
  }

  async function loadMore(): Promise<void> {
    const task = loader.data.value;
    if (!task?.report || pagesLoaded >= task.report.pages) return;
    const { report } = await read(pagesLoaded + 1);
    if (loader.data.value !== task) return;
    pagesLoaded += 1;
    const skipped = [...task.report.skipped, ...(report?.skipped ?? [])];
    const warnings = [...task.report.warnings, ...(report?.warnings ?? [])];
    const changes = [...task.report.changes, ...(report?.changes ?? [])];
    const groups = task.report.groups.map((group, place) => ({
      ...group,
      skipped: [...group.skipped, ...(report?.groups[place]?.skipped ?? [])],
      warnings: [...group.warnings, ...(report?.groups[place]?.warnings ?? [])],
    }));
    loader.data.value = { ...task, report: { ...task.report, skipped, warnings, changes, groups } };
  }

  async function loadLines(cause: string, wanted: number): Promise<void> {
    for (let report = loader.data.value?.report; report; report = loader.data.value?.report) {
      const { skipped = [], warnings = [] } = report.groups.find((group) => group.cause === cause) ?? {};
      if (skipped.length + warnings.length >= wanted || pagesLoaded >= report.pages) return;
      await loadMore();
    }
  }

  async function cancel(): Promise<void> {
    await api.post(`${path}/cancel`).catch((error: unknown) => {
      // It ended by itself first.
      if (!hasStatus(error, 409)) throw error;
    });
    await loader.reload();
  }

  const undo = async (): Promise<number> => (await api.post(`${path}/undo`)).taskId;

  return { ...loader, watch, loadMore, loadLines, cancel, undo };
}
