import type { VNode } from "preact";
import type { List } from "#core/api/common.ts";
import type { ImportSummary } from "#core/api/imports.ts";
import { hasEnded } from "#core/task-status.ts";
import { refreshAccount } from "../shell/account.ts";
import { api, withQuery } from "../shell/api.ts";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { addressWith, navigate, queryPage, queryValue } from "../shell/router.ts";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Card, Empty, Page } from "../ui/page.tsx";
import { Pager } from "../ui/pager.tsx";
import { Chooser } from "./chooser.tsx";
import { messages } from "./messages.ts";
import { outcomeOf } from "./report.tsx";
import { StateBadge } from "./state-badge.tsx";
import { TaskCard } from "./task-card.tsx";
import "./imports.css";

function PastImports({ list }: { list: List<ImportSummary> }): VNode {
  if (list.total === 0) return <Empty>{t(messages.nonePast)}</Empty>;
  return (
    <>
      <ul class="list past-imports">
        {list.items.map((task) => (
          <li key={task.id}>
            <div>
              <a href={addressWith({ task: task.id })}>{task.filename}</a>
              <p class="muted">
                {formatDateTime(task.createdAt)}
                {hasEnded(task) && ` · ${outcomeOf(task)}`}
              </p>
            </div>
            <StateBadge task={task} />
          </li>
        ))}
      </ul>
      <Pager list={list} />
    </>
  );
}

/** The task being shown is in the address, so a reload or a link comes back to it. */
const show = (taskId?: number): void => navigate(withQuery("/me/import", { task: taskId }));

export function ImportPage(): VNode {
  const taskId = Number(queryValue("task"));
  const page = queryPage();
  const past = useLoader(() => api.get("/api/me/import/tasks", { page }), [page, taskId]);

  function refresh(): void {
    void past.reload();
    // An import can bring comments that wait for approval, and a restore fills in the profile.
    refreshAccount().catch(() => {});
  }

  return (
    <Page title={t(messages.title)} intro={t(messages.intro)}>
      {taskId > 0 ? (
        <TaskCard key={taskId} id={taskId} show={show} onEnded={refresh} />
      ) : (
        <Chooser onStarted={show} />
      )}
      <Card title={t(messages.past)}>
        <Loaded loader={past}>{(list) => <PastImports list={list} />}</Loaded>
      </Card>
    </Page>
  );
}
