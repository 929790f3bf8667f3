import { useSignal } from "@preact/signals";
import type { TargetedEvent, VNode } from "preact";
import { useEffect, useLayoutEffect, useMemo } from "preact/hooks";
import { formatBytes } from "#core/units.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { ErrorNote } from "../ui/error-note.tsx";
import { common } from "../ui/messages.ts";
import { Card } from "../ui/page.tsx";
import { ProgressBar } from "../ui/progress-bar.tsx";
import { droppedFiles, pickedFiles } from "./chosen.ts";
import { messages, sourceHints } from "./messages.ts";
import { createSending, type Sending } from "./sending.ts";
import { TimeZoneNote } from "./time-zone-note.tsx";

function DropZone({ sending }: { sending: Sending }): VNode {
  const hovering = useSignal(false);

  // The whole window takes the drop, so that a near miss does not open the file in place of the app.
  useLayoutEffect(() => {
    const listening = new AbortController();
    function follow(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files") || event.defaultPrevented) return;
      if (document.querySelector("dialog[open]")) return;
      event.preventDefault();
      hovering.value = event.type === "dragover";
      if (event.type === "drop") void sending.run(droppedFiles(event.dataTransfer));
    }
    for (const type of ["dragover", "dragleave", "drop"] as const) {
      addEventListener(type, follow, { signal: listening.signal });
    }
    return () => listening.abort();
  }, [sending]);

  function pick({ currentTarget }: TargetedEvent<HTMLInputElement>): void {
    const chosen = pickedFiles(currentTarget.files);
    currentTarget.value = "";
    void sending.run(chosen);
  }

  return (
    <div class={hovering.value ? "drop-zone stack hovering" : "drop-zone stack"}>
      <strong>{t(messages.dropHere)}</strong>
      <div class="row">
        <label class="button primary">
          {t(messages.chooseFile)}
          <input class="visually-hidden" type="file" multiple onChange={pick} />
        </label>
        <label class="button">
          {t(messages.chooseFolder)}
          <input class="visually-hidden" type="file" {...{ webkitdirectory: true }} onChange={pick} />
        </label>
      </div>
      <p class="muted">{t(messages.seeFirst)}</p>
    </div>
  );
}

function SendingBar({ sending }: { sending: Sending }): VNode {
  const { stage, done, total } = sending.progress.value;
  const detail = stage === "sending" ? t(messages.sentOf(formatBytes(done), formatBytes(total))) : undefined;
  return (
    <>
      <ProgressBar label={t(messages[stage])} done={done} total={total} detail={detail} />
      <div class="row end">
        <Button onClick={sending.cancel}>{t(common.cancel)}</Button>
      </div>
    </>
  );
}

/** Where an import begins: the user picks or drops something, and it is sent. */
export function Chooser({ onStarted }: { onStarted: (taskId: number) => void }): VNode {
  const sending = useMemo(() => createSending(api, onStarted), []);
  useEffect(() => sending.cancel, [sending]);
  return (
    <Card>
      {sending.pending.value ? <SendingBar sending={sending} /> : <DropZone sending={sending} />}
      <ErrorNote error={sending.error.value} onRetry={sending.retry} />
      <TimeZoneNote />
      <h2>{t(messages.whatToSend)}</h2>
      <dl class="sources">
        {sourceHints.map(({ name, how }) => (
          <div key={name.en}>
            <dt>{t(name)}</dt>
            <dd class="muted">{t(how)}</dd>
          </div>
        ))}
      </dl>
    </Card>
  );
}
