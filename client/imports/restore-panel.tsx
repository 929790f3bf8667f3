import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import type { ImportReport, ImportTask } from "#core/api/imports.ts";
import type { RestoreMode, RestoreSummary } from "#core/api/restores.ts";
import { countedChanges } from "#core/messages/restores.ts";
import { api } from "../shell/api.ts";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Field } from "../ui/field.tsx";
import { common } from "../ui/messages.ts";
import { toastError } from "../ui/prompts.ts";
import { ChangeLines } from "./restore-changes.tsx";
import { type Choosing, createChoosing, startRestore } from "./restore-choice.ts";
import { messages, modes, relations } from "./restore-messages.ts";
import "./restore.css";

interface PanelProps {
  task: ImportTask;
  restore: RestoreSummary;
  report: ImportReport;
  /** Fetches the report's next page. */
  loadMore(): Promise<void>;
  /** Shows another task, or with none the way to begin a new import. */
  show(taskId?: number): void;
}

type SetCounts = RestoreSummary["sets"][number];

const changesTo = ({ changes }: ImportReport, set: string): ImportReport["changes"] =>
  changes.filter((change) => change.set === set);

function SetChoice({
  counts,
  report,
  choosing,
  isAlone,
}: {
  counts: SetCounts;
  report: ImportReport;
  choosing: Choosing;
  isAlone: boolean;
}): VNode {
  const { set, title } = counts;
  const comesAlong = choosing.sets.value.has(counts.partOf ?? "");
  const isTaken = comesAlong || choosing.sets.value.has(set);
  const isPicking = choosing.posts.value !== null && choosing.sets.value.has("posts");
  const changes = changesTo(report, set);
  const followsPosts = set === "comments" && isPicking;
  const usualHint = followsPosts ? messages.onChosenPosts : countedChanges(counts);
  return (
    <div class="restore-set">
      <div class="row spread">
        <Field
          type="checkbox"
          label={title}
          hint={t(set === "mediaAssets" && !isTaken ? messages.filesFollow : usualHint)}
          checked={isTaken}
          disabled={comesAlong}
          onChange={() => choosing.toggleSet(set)}
        />
        <div class="row">
          {set === "posts" && changes.length > 1 && (
            <Button kind="quiet" onClick={() => choosing.pickPosts(!isPicking)}>
              {t(isPicking ? messages.allPosts : messages.pickPosts)}
            </Button>
          )}
          {!isAlone && (
            <Button
              kind="quiet"
              aria-label={t(messages.onlyNamed(title))}
              onClick={() => choosing.takeOnly(set)}
            >
              {t(messages.onlyThis)}
            </Button>
          )}
        </div>
      </div>
      {isTaken && !followsPosts && (
        <ChangeLines changes={changes} choosing={set === "posts" ? choosing : undefined} />
      )}
    </div>
  );
}

function Preview({ restore, report, show, uploadId }: PanelProps & { uploadId: number }): VNode {
  const choosing = useMemo(() => createChoosing(restore), []);
  const choice = choosing.choice.value;
  const previewIn = async (mode: RestoreMode): Promise<void> =>
    show(await startRestore(api, uploadId, { ...restore, mode }, true));

  async function discard(): Promise<void> {
    // One that is not deleted now expires by itself.
    await api.delete(`/api/me/import/uploads/${uploadId}`).catch(() => {});
    show();
  }

  return (
    <>
      <fieldset class="restore-part">
        <legend>{t(messages.how)}</legend>
        {(Object.keys(modes) as RestoreMode[]).map((mode) => (
          <Field
            key={mode}
            type="radio"
            name="mode"
            label={t(modes[mode].name)}
            hint={t(modes[mode].hint)}
            checked={mode === restore.mode}
            onChange={() => previewIn(mode).catch(toastError)}
          />
        ))}
      </fieldset>
      {restore.differing > 0 && <p class="note">{t(messages.differing(restore.differing))}</p>}
      <fieldset class="restore-part">
        <legend>{t(messages.what)}</legend>
        {restore.sets.length === 0 && <p role="status">{t(messages.noChange)}</p>}
        {restore.sets.map((counts) => (
          <SetChoice
            key={counts.set}
            counts={counts}
            report={report}
            choosing={choosing}
            isAlone={restore.sets.length === 1}
          />
        ))}
      </fieldset>
      <div class="row">
        <Button
          kind="primary"
          disabled={!choice && restore.sets.length > 0}
          onClick={async () => show(await startRestore(api, uploadId, choice ?? restore, false))}
        >
          {t(modes[restore.mode].start)}
        </Button>
        <Button onClick={discard}>{t(common.cancel)}</Button>
        {!choice && restore.sets.length > 0 && <span class="muted">{t(messages.nothingTicked)}</span>}
      </div>
    </>
  );
}

function Result({ task, restore, report, show }: PanelProps): VNode {
  const { uploadId } = task;
  const outcome = task.status === "succeeded" ? messages.restored : messages.stopped;
  return (
    <>
      <p role="status">
        <strong>{t(restore.sets.length === 0 ? messages.nothingChanged : outcome)}</strong>
      </p>
      {restore.sets.map((counts) => (
        <div key={counts.set} class="restore-set">
          <p>
            <strong>{counts.title}</strong> <span class="muted">{t(countedChanges(counts))}</span>
          </p>
          {!task.undoneBy && <ChangeLines changes={changesTo(report, counts.set)} />}
        </div>
      ))}
      {restore.differing > 0 && !task.undoneBy && (
        <div class="note row spread">
          <p>{t(messages.differing(restore.differing))}</p>
          {uploadId && (
            <Button
              onClick={async () =>
                show(await startRestore(api, uploadId, { ...restore, mode: "replace" }, true))
              }
            >
              {t(messages.previewReplace)}
            </Button>
          )}
        </div>
      )}
    </>
  );
}

/** What restoring an archive will do, with the choice of how and how much, or what it has done. */
export function RestorePanel(props: PanelProps): VNode {
  const { task, restore, report, loadMore } = props;
  const { uploadId } = task;
  // Any post can be sought, so every page of changes is fetched.
  useEffect(() => {
    if (report.changes.length < restore.changesTotal) loadMore().catch(toastError);
  }, [report.changes.length]);
  const canStart = task.status === "succeeded" && uploadId;
  return (
    <>
      <p>{t(relations[restore.relation](formatDateTime(restore.cutoffAt)))}</p>
      {task.mode === "import" ? (
        <Result {...props} />
      ) : (
        canStart && <Preview {...props} uploadId={uploadId} />
      )}
    </>
  );
}
