import type { VNode } from "preact";
import type { ExportTask } from "#core/api/exports.ts";
import { hasEnded } from "#core/task-status.ts";
import { formatBytes } from "#core/units.ts";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { common } from "../ui/messages.ts";
import { ProgressBar } from "../ui/progress-bar.tsx";
import { confirm } from "../ui/prompts.ts";
import { WaitingNote } from "../ui/task-progress.tsx";
import { downloadPath, type ExportsModel } from "./exports-model.ts";
import { messages } from "./messages.ts";
import { MissingUploads } from "./missing-uploads.tsx";

interface ItemProps {
  task: ExportTask;
  model: ExportsModel;
}

const tones = {
  queued: "",
  running: "warning",
  succeeded: "success",
  failed: "danger",
  expired: "",
  cancelled: "",
};

function Actions({ task, model }: ItemProps): VNode {
  async function remove(): Promise<void> {
    const question = {
      title: t(messages.deleteQuestion),
      body: t(messages.deleteWarning),
      confirm: t(common.delete),
    };
    if (task.status !== "succeeded" || (await confirm({ ...question, danger: true })))
      await model.remove(task);
  }

  if (!hasEnded(task)) return <Button onClick={() => model.cancel(task)}>{t(common.cancel)}</Button>;
  return (
    <div class="row">
      {task.status === "succeeded" && (
        <a class="button primary" href={downloadPath(task)} download>
          {t(messages.download)}
        </a>
      )}
      {task.status === "failed" && (
        <Button onClick={() => model.start(task.maskPolicy, task.format)}>{t(common.retry)}</Button>
      )}
      <Button kind="quiet" onClick={remove}>
        {t(common.delete)}
      </Button>
    </div>
  );
}

export function ExportItem({ task, model }: ItemProps): VNode {
  const state = task.errorCode === "EXPORT_CANCELLED" ? "cancelled" : task.status;
  const expiry = state === "expired" ? messages.lapsed : messages.expires;
  const facts = [
    task.format !== "satchel" && t(messages[task.format]),
    t(messages[task.maskPolicy]),
    task.totalBytes !== null && formatBytes(task.totalBytes),
    task.expiresAt && t(expiry(formatDateTime(task.expiresAt))),
  ];
  return (
    <li class="stack export">
      <div class="row spread">
        <div>
          <div class="row">
            <time dateTime={task.createdAt}>{formatDateTime(task.createdAt)}</time>
            <span class={`badge ${tones[state]}`} aria-live="polite">
              {t(messages[state])}
            </span>
          </div>
          <p class="muted facts">{facts.filter(Boolean).join(" · ")}</p>
        </div>
        <Actions task={task} model={model} />
      </div>
      {!hasEnded(task) && (
        <>
          <ProgressBar label={t(messages.progress)} {...task.progress} />
          <WaitingNote waiting={task.waiting} />
          <p class="muted">{t(messages.keepWriting)}</p>
        </>
      )}
      {state === "failed" && <p class="note danger">{task.errorMessage}</p>}
      {task.missingCount > 0 && <MissingUploads archive={task} says={messages.missing} />}
    </li>
  );
}
