import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import type { List } from "#core/api/common.ts";
import type { ImportSummary } from "#core/api/imports.ts";
import { importMessages } from "#core/messages/imports.ts";
import { hasEnded } from "#core/task-status.ts";
import { SECOND } from "#core/units.ts";
import { refreshAccount } from "../shell/account.ts";
import { api, withQuery } from "../shell/api.ts";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { addressWith, navigate, queryPage, queryValue } from "../shell/router.ts";
import { Button } from "../ui/button.tsx";
import { Lazy, Loaded, useLoader } from "../ui/loaded.tsx";
import { Card, Empty, Page } from "../ui/page.tsx";
import { Pager } from "../ui/pager.tsx";
import { Chooser } from "./chooser.tsx";
import { messages } from "./messages.ts";
import { StateBadge } from "./state-badge.tsx";
import { nameOf, outcomeOf } from "./summary.ts";
import "./imports.css";

function PastImports({ list }: { list: List<ImportSummary> }): VNode {
  if (list.total === 0) return <Empty>{t(messages.nonePast)}</Empty>;
  return (
    <>
      <ul class="list past-imports">
        {list.items.map((task) => (
          <li key={task.id}>
            <div>
              <a href={addressWith({ task: task.id })}>{nameOf(task)}</a>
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

function RemoteImages(): VNode | null {
  const posts = useLoader(() => api.get("/api/me/posts", { pageSize: 1 }), []);
  if (posts.data.value?.items.length === 0 || posts.loading.value) return null;
  const start = async (): Promise<void> => show((await api.post("/api/me/import/remote-images")).taskId);
  return (
    <Card title={t(messages.remoteImages)} intro={t(messages.remoteImagesIntro)}>
      <div class="row">
        <Button onClick={start}>{t(importMessages.copyRemoteImages)}</Button>
      </div>
    </Card>
  );
}

export function ImportPage(): VNode {
  const taskId = Number(queryValue("task"));
  const page = queryPage();
  const past = useLoader(() => api.get("/api/me/import/tasks", { page }), [page, taskId]);

  // One may end while another task, or none, is being shown.
  const isSettled = past.loading.value || (past.data.value?.items.every(hasEnded) ?? true);
  useEffect(() => {
    if (isSettled) return;
    const timer = setTimeout(past.reload, 2 * SECOND);
    return () => clearTimeout(timer);
  }, [past, isSettled]);

  function refresh(): void {
    void past.reload();
    // An import can bring comments that wait for approval, and a restore fills in the profile.
    refreshAccount().catch(() => {});
  }

  return (
    <Page title={t(messages.title)} intro={t(messages.intro)}>
      {taskId > 0 ? (
        <Lazy load={() => import("./task-card.tsx")}>
          {({ TaskCard }) => <TaskCard key={taskId} id={taskId} show={show} onEnded={refresh} />}
        </Lazy>
      ) : (
        <>
          <Chooser onStarted={show} />
          <RemoteImages />
        </>
      )}
      <Card title={t(messages.past)}>
        <Loaded loader={past}>{(list) => <PastImports list={list} />}</Loaded>
      </Card>
    </Page>
  );
}
