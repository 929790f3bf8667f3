import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { t } from "../shell/language.ts";
import { Button } from "./button.tsx";
import { Dialog } from "./dialog.tsx";
import { common } from "./messages.ts";
import { openQuestion, toasts } from "./prompts.ts";

/** Draws what `confirm` and `toast` ask for. A page has one. */
export function Overlays(): VNode {
  return (
    <>
      <QuestionDialog />
      <Toasts />
    </>
  );
}

function QuestionDialog(): VNode | null {
  if (!openQuestion.value) return null;
  const { title, body, confirm, cancel, danger, answer } = openQuestion.value;
  return (
    <Dialog title={title} role="alertdialog" onClose={() => answer(false)}>
      {body && <p>{body}</p>}
      <div class="row end">
        <Button onClick={() => answer(false)}>{cancel ?? t(common.cancel)}</Button>
        <Button kind={danger ? "danger" : "primary"} onClick={() => answer(true)}>
          {confirm}
        </Button>
      </div>
    </Dialog>
  );
}

function Toasts(): VNode {
  const list = useRef<HTMLDivElement>(null);
  const shown = toasts.value;
  // Showing a popover anew lifts it above any dialog that has opened since.
  useLayoutEffect(() => {
    list.current?.togglePopover(false);
    list.current?.togglePopover(shown.length > 0);
  }, [shown]);
  return (
    <div class="toasts" popover="manual" ref={list}>
      {shown.map(({ message, kind }) => (
        <p key={message} class={kind} role={kind === "error" ? "alert" : "status"}>
          {message}
        </p>
      ))}
    </div>
  );
}
