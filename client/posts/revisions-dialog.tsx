import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import type { RevisionSummary } from "#core/api/posts.ts";
import { ChangedText } from "../drafts/changed-text.tsx";
import { api } from "../shell/api.ts";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Pager } from "../ui/pager.tsx";
import { confirm } from "../ui/prompts.ts";
import { messages } from "./messages.ts";
import type { PostDraft } from "./post-draft.ts";
import { changesSince, listRevisions, readRevision, restoreRevision } from "./revisions.ts";

interface RevisionsProps {
  draft: PostDraft;
  onClose: () => void;
}

export function RevisionsDialog({ draft, postId, onClose }: RevisionsProps & { postId: number }): VNode {
  const page = useSignal(1);
  const picked = useSignal<RevisionSummary>();
  const loader = useLoader(() => listRevisions(api, postId, page.value), []);

  function turnTo(number: number): Promise<void> {
    page.value = number;
    picked.value = undefined;
    return loader.reload();
  }

  return (
    <Dialog title={t(messages.revisions)} onClose={onClose} wide>
      <Loaded loader={loader}>
        {(list) => {
          // The newest revision is usually what the editor holds, so the one before it says more.
          const shown =
            picked.value ??
            list.items[list.page === 1 && !draft.differsFromPost.value ? 1 : 0] ??
            list.items[0];
          const pick = (revision: RevisionSummary) => (): void => {
            picked.value = revision;
          };
          return (
            <>
              <div class="revisions">
                <div class="revision-list">
                  {list.items.map((revision) => (
                    <Button
                      key={revision.id}
                      kind="quiet"
                      aria-pressed={revision === shown}
                      onClick={pick(revision)}
                    >
                      {t(messages.version(revision.version))}{" "}
                      <small>{formatDateTime(revision.createdAt)}</small>
                    </Button>
                  ))}
                </div>
                {shown && <RevisionView summary={shown} draft={draft} onClose={onClose} />}
              </div>
              <Pager list={list} onPage={turnTo} />
            </>
          );
        }}
      </Loaded>
    </Dialog>
  );
}

function RevisionView({ summary, draft, onClose }: RevisionsProps & { summary: RevisionSummary }): VNode {
  const loader = useLoader(async () => {
    const revision = await readRevision(api, summary);
    return { revision, changes: changesSince(revision, draft) };
  }, [summary.id]);

  async function restore(): Promise<void> {
    const question = {
      title: t(messages.replaceChangesTitle),
      body: t(messages.replaceChangesBody),
      confirm: t(messages.restoreRevision),
      danger: true,
    };
    if (!loader.data.value || (draft.differsFromPost.value && !(await confirm(question)))) return;
    await restoreRevision(draft, loader.data.value.revision);
    onClose();
  }

  return (
    <div class="stack">
      <Loaded loader={loader}>
        {({ changes }) => {
          const differs = changes.some(({ kind }) => kind !== "same");
          const label = differs ? messages.changesSince(summary.version) : messages.sameAsEditor;
          return (
            <>
              <ChangedText label={t(label)} changes={changes} />
              <div class="row end">
                <Button kind="primary" disabled={!differs} onClick={restore}>
                  {t(messages.restoreRevision)}
                </Button>
              </div>
            </>
          );
        }}
      </Loaded>
    </div>
  );
}
