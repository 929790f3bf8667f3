import type { VNode } from "preact";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { common } from "../ui/messages.ts";
import { toast } from "../ui/prompts.ts";
import { Secret } from "../ui/secret.tsx";
import type { PostDraft } from "./post-draft.ts";
import { publishingMessages as words } from "./publishing-messages.ts";

interface ShareDialogProps {
  draft: PostDraft;
  postId: number;
  onClose: () => void;
}

/** Makes, shows and withdraws the secret link to a draft. */
export function ShareDialog({ draft, postId, onClose }: ShareDialogProps): VNode {
  const path = `/api/me/posts/${postId}/draft-link` as const;
  const link = useLoader(async () => (await api.get(path)).draftLink, [postId]);
  // What waits in a scheduled post's working copy is for Update to decide.
  const isBehind = draft.post.value?.status === "draft" && draft.differsFromPost.value;

  async function save(): Promise<boolean> {
    const saved = !isBehind || (await draft.commit());
    // The conflict is on the page behind.
    if (!saved) onClose();
    return saved;
  }

  async function make(): Promise<void> {
    if (await save()) link.data.value = (await api.put(path)).draftLink;
  }

  async function withdraw(): Promise<void> {
    await api.delete(path);
    toast(t(words.linkWithdrawn));
    onClose();
  }

  return (
    <Dialog title={t(words.share)} onClose={onClose}>
      <p>{t(words.shareIntro)}</p>
      <Loaded loader={link}>
        {(made) =>
          made ? (
            <>
              <Secret label={t(words.secretLink)} value={made.url} />
              {isBehind && (
                <div class="note warning">
                  <p>{t(words.linkIsBehind)}</p>
                  <Button onClick={save}>{t(common.save)}</Button>
                </div>
              )}
              <div class="row end">
                <Button kind="danger" onClick={withdraw}>
                  {t(words.withdrawLink)}
                </Button>
              </div>
            </>
          ) : (
            <div class="row end">
              <Button kind="primary" onClick={make}>
                {t(isBehind ? words.saveAndMakeLink : words.makeLink)}
              </Button>
            </div>
          )
        }
      </Loaded>
    </Dialog>
  );
}
