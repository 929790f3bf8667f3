import "./drafts.css";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import type { Action } from "../ui/action.ts";
import { Button } from "../ui/button.tsx";
import { ErrorNote } from "../ui/error-note.tsx";
import { common } from "../ui/messages.ts";
import { ConflictPanel } from "./conflict-panel.tsx";
import type { Draft } from "./draft.ts";
import { messages } from "./messages.ts";
import type { Recovery } from "./recovery.ts";

export function SaveState<Fields>({
  draft,
  alsoUnsaved,
}: {
  draft: Draft<Fields>;
  alsoUnsaved?: boolean;
}): VNode {
  const unsaved = draft.unsaved.value || alsoUnsaved;
  const atRest = draft.stored.value.version > 0 ? t(common.saved) : "";
  return (
    <span class={unsaved ? "save-state unsaved" : "save-state"} role="status">
      {draft.saving.value ? t(messages.saving) : unsaved ? t(messages.unsaved) : atRest}
    </span>
  );
}

interface DraftNoticesProps<Fields> {
  draft: Draft<Fields>;
  recovery: Recovery;
  /** The fields as lines of text, for comparing the two sides of a conflict. */
  describe?: (fields: Fields) => string[];
  /** Another way of saving it, whose failure is shown and tried again in place of the draft's own. */
  saving?: Action<[]>;
}

/** Whatever stands between a draft and being saved. */
export function DraftNotices<Fields>({
  draft,
  recovery,
  describe,
  saving,
}: DraftNoticesProps<Fields>): VNode {
  const offer = recovery.offer.value;
  const conflict = draft.conflict.value;
  const error = saving?.error.value ?? draft.error.value;
  const notices = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (error || conflict) notices.current?.scrollIntoView({ block: "center" });
    // An autosave that fails again must not pull the page about.
  }, [Boolean(error), conflict]);
  return (
    <div class="draft-notices" ref={notices}>
      {offer && (
        <div class="note warning" role="alert">
          <p>{t(messages.copyFound(formatDateTime(offer.keptAt)))}</p>
          <Button onClick={recovery.accept}>{t(messages.restoreCopy)}</Button>
          <Button onClick={recovery.decline}>{t(messages.discardCopy)}</Button>
        </div>
      )}
      {recovery.unprotected.value && <p class="note warning">{t(messages.unprotected)}</p>}
      <ErrorNote
        lead={t(messages.saveFailed)}
        error={error}
        onRetry={saving?.error.value ? saving.run : draft.save}
      />
      {conflict && <ConflictPanel draft={draft} theirs={conflict} describe={describe} />}
    </div>
  );
}
