import type { ComponentChildren, VNode } from "preact";
import { useMemo, useRef } from "preact/hooks";
import { t } from "../shell/language.ts";
import { createAction } from "./action.ts";
import { Button } from "./button.tsx";
import { ErrorNote } from "./error-note.tsx";
import { isSignInExpired } from "./explain.ts";
import { isSaveKey } from "./keys.ts";
import { common } from "./messages.ts";

/** `Values` names the fields, as `onSubmit` declares them. */
interface FormProps<Values> {
  /** The label of the submit button. */
  submit: string;
  danger?: boolean;
  /** Gets the named fields as text. What it throws is shown in the form, and the fields keep their values. */
  onSubmit: (values: Values, form: HTMLFormElement) => unknown;
  /** More buttons, after the submit button. */
  actions?: ComponentChildren;
  children?: ComponentChildren;
}

export function Form<Values = Record<string, string>>({
  submit,
  danger,
  onSubmit,
  actions,
  children,
}: FormProps<Values>): VNode {
  const form = useRef<HTMLFormElement>(null);
  const sending = useMemo(() => createAction((work: () => unknown) => work()), []);
  const error = sending.error.value;

  function send(event?: Event): void {
    event?.preventDefault();
    const element = form.current;
    if (!element) return;
    const values = Object.fromEntries(
      [...new FormData(element)].map(([name, value]) => [name, String(value)]),
    );
    void sending.run(() => onSubmit(values as Values, element));
  }

  function saveOnKey(event: KeyboardEvent): void {
    if (submit !== t(common.save) || !isSaveKey(event)) return;
    event.preventDefault();
    if (!event.repeat) form.current?.requestSubmit();
  }

  return (
    <form class="stack" ref={form} onSubmit={send} onKeyDown={saveOnKey}>
      {children}
      <ErrorNote error={error} onRetry={isSignInExpired(error) ? send : undefined} />
      <div class="row">
        <Button type="submit" kind={danger ? "danger" : "primary"} pending={sending.pending.value}>
          {submit}
        </Button>
        {actions}
      </div>
    </form>
  );
}
