import type { VNode } from "preact";
import type { Media } from "#core/api/media.ts";
import { FileButton } from "../media/file-button.tsx";
import { ImagePicker } from "../media/image-picker.tsx";
import { UploadList } from "../media/upload-list.tsx";
import type { Uploads } from "../media/uploads.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { toastError } from "../ui/prompts.ts";
import { messages } from "./messages.ts";
import type { PostDraft } from "./post-draft.ts";

export function CoverField({ draft, uploads }: { draft: PostDraft; uploads: Uploads }): VNode {
  const { coverUrl } = draft.fields.value;

  function use({ id, url, contentType }: Media): void {
    if (contentType.startsWith("image/")) draft.change({ coverMediaId: id, coverUrl: url });
    else toastError(t(messages.coverNotImage));
  }

  function upload(file: File): void {
    uploads.dismissAll();
    uploads.add(file, use);
  }

  return (
    <fieldset class="post-cover">
      <legend>{t(messages.cover)}</legend>
      {coverUrl && <img src={coverUrl} alt={t(messages.cover)} />}
      <div class="row">
        <FileButton label={t(messages.chooseCover)} accept="image/*" onFile={upload} />
        <ImagePicker onPick={use} />
        {coverUrl && (
          <Button kind="quiet" onClick={() => draft.change({ coverMediaId: null, coverUrl: null })}>
            {t(messages.removeCover)}
          </Button>
        )}
      </div>
      <UploadList uploads={uploads} />
    </fieldset>
  );
}
