import { effect, untracked } from "@preact/signals";
import { useLayoutEffect, useMemo } from "preact/hooks";
import { SECOND } from "#core/units.ts";
import { signedIn } from "../shell/account.ts";
import { confirmDiscard } from "../ui/form-guard.ts";
import { isSaveKey } from "../ui/keys.ts";
import { crashCopiesOf } from "./crash-copies.ts";
import { type Draft, whenFalse } from "./draft.ts";
import { createRecovery, type Recovery } from "./recovery.ts";

/** The drafts on this page. The note can open above a post, and then Ctrl+S is the note's. */
const open: object[] = [];

function guard<Fields>(draft: Draft<Fields>, recovery: Recovery, onSaveKey: () => unknown): () => void {
  const listening = new AbortController();
  const { signal } = listening;

  function saveOnKey(event: KeyboardEvent): void {
    if (!isSaveKey(event) || open.at(-1) !== draft) return;
    event.preventDefault();
    if (!event.repeat) onSaveKey();
  }

  function warn(event: Event): void {
    recovery.flush();
    event.preventDefault();
  }

  open.push(draft);
  addEventListener("keydown", saveOnKey, { signal });
  // A phone ends a hidden tab without another word.
  document.addEventListener("visibilitychange", recovery.flush, { signal });
  const stopWarning = effect(() => {
    if (!draft.unsaved.value) return;
    addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  });

  return () => {
    open.splice(open.indexOf(draft), 1);
    listening.abort();
    stopWarning();
    recovery.stop();
  };
}

/** Gives a draft its save key, the browser's warning and a crash copy under the name `subject`. */
export function useGuards<Fields extends object>(
  draft: Draft<Fields>,
  subject: () => string,
  onSaveKey: () => unknown = draft.save,
): Recovery {
  const start = (): Recovery => createRecovery(draft, crashCopiesOf(signedIn().user), subject);
  const recovery = useMemo(() => untracked(start), [draft]);
  useLayoutEffect(() => guard(draft, recovery, onSaveKey), [draft, recovery]);
  return recovery;
}

/** Says whether the draft may be closed: it is saved, or the user has chosen to discard it. */
export async function mayClose<Fields>(draft: Draft<Fields>): Promise<boolean> {
  // A save that is under way is waited for, though not one that hangs.
  if (draft.saving.value)
    await Promise.race([whenFalse(draft.saving), new Promise((resolve) => setTimeout(resolve, 2 * SECOND))]);
  if (!draft.unsaved.value) return true;
  const discard = await confirmDiscard();
  if (discard) draft.discard();
  return discard;
}
