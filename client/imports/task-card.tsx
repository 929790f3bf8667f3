import { untracked } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { ImportTask } from "#core/api/imports.ts";
import { importMessages } from "#core/messages/imports.ts";
import { api } from "../shell/api.ts";
import { formatCount, formatDateTime } from "../shell/format.ts";
import { language, t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { ErrorNote } from "../ui/error-note.tsx";
import { Loaded } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { Card } from "../ui/page.tsx";
import { ProgressBar } from "../ui/progress-bar.tsx";
import { confirm } from "../ui/prompts.ts";
import { WaitingNote } from "../ui/task-progress.tsx";
import { Confirmation, SettingList } from "./confirmation.tsx";
import { createFollowing, type Following } from "./following.ts";
import { ReportGroups } from "./report-groups.tsx";
import { messages as restoreMessages } from "./restore-messages.ts";
import { RestorePanel } from "./restore-panel.tsx";
import { StateBadge } from "./state-badge.tsx";
import { nameOf, outcomeOf } from "./summary.ts";
import { messages, stages } from "./task-messages.ts";

/** Shows another task, or with none the way to begin a new import. */
type Show = (taskId?: number) => void;

interface PartProps {
  task: ImportTask;
  following: Following;
  show: Show;
}

function Running({ task, following }: PartProps): VNode {
  const { done, total, stage } = task.progress;
  const label = t(task.status === "queued" ? messages.waiting : stages[stage]);
  return (
    <>
      <ProgressBar label={label} done={done} total={total} />
      <WaitingNote waiting={task.waiting} />
      <div class="row spread">
        <p class="muted">{task.mode !== "preview" && t(messages.mayLeave)}</p>
        <Button onClick={following.cancel}>{t(common.cancel)}</Button>
      </div>
    </>
  );
}

function Afterwards({ task, following, show }: PartProps): VNode {
  const madeSomething =
    task.status === "succeeded" ||
    Boolean(task.restore?.sets.length) ||
    Object.values(task.totals.created).some(Boolean);
  const stands = task.mode === "import" && madeSomething && !task.undoneBy;

  async function undo(): Promise<void> {
    const body = t(task.restore?.mode === "replace" ? restoreMessages.undoBody : messages.undoBody);
    const question = { title: t(messages.undoTitle), body, confirm: t(messages.undo) };
    if (await confirm({ ...question, danger: true })) show(await following.undo());
  }

  return (
    <>
      {task.undoneBy && <p class="note">{t(messages.wasUndone)}</p>}
      {task.mode === "preview" && task.status === "succeeded" && (
        <p class="note">{t(messages.previewExpired)}</p>
      )}
      <div class="row">
        {stands && (
          <a class="button primary" href="/me/posts">
            {t(messages.seePosts)}
          </a>
        )}
        <Button onClick={() => show()}>{t(messages.another)}</Button>
        {stands && <Button onClick={undo}>{t(messages.undo)}</Button>}
      </div>
    </>
  );
}

function TaskBody(props: PartProps): VNode {
  const { task, following } = props;
  const { report, restore, totals, uploadId } = task;
  const succeeded = task.status === "succeeded";
  const changed =
    task.mode !== "preview" && [totals.created, totals.removed].flatMap(Object.values).some(Boolean);
  const tookSettings = task.mode === "import" && task.options.blogSettings && !task.undoneBy;
  const filled = totals.blogSettings.filter(({ isUnset }) => isUnset && tookSettings);
  const intro = [task.filename && task.sourceName, formatDateTime(task.createdAt)]
    .filter(Boolean)
    .join(" · ");
  return (
    <Card title={nameOf(task)} intro={intro} actions={<StateBadge task={task} />}>
      {!report && <Running {...props} />}
      <ErrorNote error={task.errorCode !== "IMPORT_CANCELLED" && task.errorMessage} />
      <div class="outcome" role="status">
        {report && !restore && (succeeded || changed) && <strong>{outcomeOf(task)}</strong>}
        {report && totals.putBack > 0 && <p>{t(restoreMessages.putBack(totals.putBack))}</p>}
        {succeeded && !restore && totals.unchanged > 0 && (
          <p>{t(messages.unchanged(formatCount(totals.unchanged)))}</p>
        )}
        {succeeded && totals.mended > 0 && <p>{t(importMessages.mended(totals.mended))}</p>}
      </div>
      {filled.length > 0 && (
        <div>
          <p>{t(messages.settingsTaken)}</p>
          <SettingList settings={filled} />
        </div>
      )}
      {report && restore && (
        <RestorePanel {...props} report={report} restore={restore} loadMore={following.loadMore} />
      )}
      {report &&
        (task.mode === "preview" && succeeded && uploadId ? (
          !restore && <Confirmation {...props} uploadId={uploadId} />
        ) : (
          <Afterwards {...props} />
        ))}
      {report && <ReportGroups task={task} report={report} following={following} />}
    </Card>
  );
}

interface TaskCardProps {
  id: number;
  show: Show;
  onEnded(): void;
}

export function TaskCard({ id, show, onEnded }: TaskCardProps): VNode {
  // The server words the report, so it is fetched again in another language.
  const following = useMemo(() => untracked(() => createFollowing(api, id)), [id, language.value]);
  useEffect(() => following.watch(onEnded), [following]);
  return (
    <Loaded loader={following}>{(task) => <TaskBody task={task} following={following} show={show} />}</Loaded>
  );
}
