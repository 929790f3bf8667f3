import type { VNode } from "preact";
import type { Task, Waiting } from "#core/api/tasks.ts";
import { hasEnded } from "#core/task-status.ts";
import { api } from "../shell/api.ts";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "./button.tsx";
import { useLoader } from "./loaded.tsx";
import type { Loader } from "./loader.ts";
import { common, waitingFor } from "./messages.ts";
import { ProgressBar } from "./progress-bar.tsx";
import { useReloadWhile } from "./reload-while.ts";

export interface WatchedTask extends Loader<Task | undefined> {
  cancel(): Promise<void>;
}

/** The newest task of a kind, the user's or the site's, kept current while it runs. Reload it after starting one. */
export function useTask(whose: "me" | "admin", kind: string): WatchedTask {
  const list = (): Promise<{ items: Task[] }> =>
    whose === "me" ? api.get("/api/me/tasks", { kind }) : api.get("/api/admin/tasks", { kind });
  const loader = useLoader(async () => (await list()).items[0], [kind]);
  const task = loader.data.value;
  useReloadWhile(loader, Boolean(task && !hasEnded(task)));
  const cancel = async (): Promise<void> => {
    if (task) await api.post(`/api/${whose}/tasks/cancel`, { kind, id: task.id }).finally(loader.reload);
  };
  return { ...loader, cancel };
}

export function WaitingNote({ waiting }: { waiting: Waiting }): VNode | null {
  return (
    waiting && (
      <p class="note warning" role="status">
        {t(waitingFor[waiting.cause](formatDateTime(waiting.until)))}
      </p>
    )
  );
}

/** A running task's bar and Cancel, or why it failed. */
export function TaskProgress({ watched, label }: { watched: WatchedTask; label: string }): VNode | null {
  const task = watched.data.value;
  if (!task) return null;
  if (hasEnded(task)) return task.errorMessage ? <p class="note">{task.errorMessage}</p> : null;
  return <RunningTask task={task} label={label} cancel={watched.cancel} />;
}

export function RunningTask({
  task,
  label,
  cancel,
}: {
  task: Task;
  label: string;
  cancel: () => Promise<void>;
}): VNode {
  return (
    <>
      <ProgressBar label={label} {...task.progress} />
      <WaitingNote waiting={task.waiting} />
      <div class="row">
        <Button onClick={cancel}>{t(common.cancel)}</Button>
      </div>
    </>
  );
}
