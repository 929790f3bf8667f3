import type { VNode } from "preact";
import { hasEnded } from "#core/task-status.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { ErrorNote } from "../ui/error-note.tsx";
import { Card } from "../ui/page.tsx";
import { TaskProgress, useTask } from "../ui/task-progress.tsx";
import { messages } from "./messages.ts";

export function SearchRebuildCard(): VNode {
  const watched = useTask("admin", "rebuild-search");
  const task = watched.data.value;
  const start = (): Promise<void> => api.post("/api/admin/search/rebuild-task").then(watched.reload);
  return (
    <Card title={t(messages.title)} intro={t(messages.intro)}>
      <ErrorNote error={watched.error.value} onRetry={watched.reload} />
      <TaskProgress watched={watched} label={t(messages.rebuilding)} />
      <div class="row">
        {(!task || hasEnded(task)) && <Button onClick={start}>{t(messages.rebuild)}</Button>}
        <p role="status">{task?.status === "succeeded" && t(messages.rebuilt(task.progress.done))}</p>
      </div>
    </Card>
  );
}
