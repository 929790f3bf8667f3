import type { ExportTask } from "#core/api/exports.ts";
import { hasEnded } from "#core/task-status.ts";
import { HOUR, SECOND } from "#core/units.ts";
import type { Api } from "../shell/api.ts";
import { createLoader, type Loader } from "../ui/loader.ts";

export interface ExportsModel {
  tasks: Loader<ExportTask[]>;
  start(maskPolicy: ExportTask["maskPolicy"], format?: ExportTask["format"]): Promise<void>;
  cancel(task: ExportTask): Promise<void>;
  remove(task: ExportTask): Promise<void>;
  /** Keeps the list current until the function it gives is called. */
  watch(): () => void;
}

const POLL_MS = SECOND;

const taskPath = (task: ExportTask) => `/api/me/export/tasks/${task.id}` as const;

export const downloadPath = (task: ExportTask): string => `${taskPath(task)}/download`;

/** How long until the task may look different: soon while it runs, and again when its archive expires. */
function steadyFor(task: ExportTask): number {
  if (!hasEnded(task)) return POLL_MS;
  if (task.status !== "succeeded" || !task.expiresAt) return HOUR;
  return Math.max(POLL_MS, Date.parse(task.expiresAt) - Date.now());
}

export function createExportsModel(api: Api): ExportsModel {
  const tasks = createLoader(async () => (await api.get("/api/me/export/tasks")).items);

  // Also after a refusal, which often means that the list is out of date.
  const change = (request: Promise<unknown>): Promise<void> => request.finally(tasks.reload).then(() => {});

  function watch(): () => void {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const unsubscribe = tasks.loading.subscribe((loading) => {
      clearTimeout(timer);
      if (!loading)
        timer = setTimeout(tasks.reload, Math.min(HOUR, ...(tasks.data.peek() ?? []).map(steadyFor)));
    });
    return () => {
      unsubscribe();
      clearTimeout(timer);
    };
  }

  return {
    tasks,
    start: (maskPolicy, format) => change(api.post("/api/me/export/request", { maskPolicy, format })),
    cancel: (task) => change(api.post(`${taskPath(task)}/cancel`)),
    remove: (task) => change(api.delete(taskPath(task))),
    watch,
  };
}
