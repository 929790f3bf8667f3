import type { ReadonlySignal } from "@preact/signals";
import { useLayoutEffect } from "preact/hooks";
import { t } from "../shell/language.ts";
import { guardLeaving } from "../shell/router.ts";
import { common } from "./messages.ts";
import { confirm } from "./prompts.ts";

export function confirmDiscard(): Promise<boolean> {
  return confirm({
    title: t(common.discardTitle),
    body: t(common.discardBody),
    confirm: t(common.discard),
    cancel: t(common.keepEditing),
    danger: true,
  });
}

/** Asks before the page is left while a plain form has unsaved changes. Returns that question, for closing the form. */
export function useFormGuard(unsaved: ReadonlySignal<boolean>, ask = confirmDiscard): () => Promise<boolean> {
  const mayClose = async (): Promise<boolean> => !unsaved.value || ask();
  const isUnsaved = unsaved.value;
  useLayoutEffect(() => {
    if (!isUnsaved) return;
    const warn = (event: Event): void => event.preventDefault();
    const stopGuarding = guardLeaving(mayClose);
    addEventListener("beforeunload", warn);
    return () => {
      stopGuarding();
      removeEventListener("beforeunload", warn);
    };
  }, [isUnsaved]);
  return mayClose;
}
