import type { VNode } from "preact";
import type { Media } from "#core/api/media.ts";
import { FileButton } from "../media/file-button.tsx";
import { ImagePicker } from "../media/image-picker.tsx";
import { UploadList, useUploads } from "../media/upload-list.tsx";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { toastError } from "../ui/prompts.ts";
import type { BlogForm } from "./blog-form.ts";
import { messages } from "./messages.ts";

export function IconField({ form }: { form: BlogForm }): VNode {
  const uploads = useUploads();
  const { iconUrl } = form.fields.value;

  function use({ id, url, contentType }: Media): void {
    if (contentType.startsWith("image/")) form.change({ iconMediaId: id, iconUrl: url });
    else toastError(t(messages.notImage));
  }

  function upload(file: File): void {
    uploads.dismissAll();
    uploads.add(file, use);
  }

  return (
    <fieldset>
      <legend>{t(messages.icon)}</legend>
      <div class="row">
        {iconUrl && <img class="blog-icon" src={`${iconUrl}?w=480`} alt={t(messages.icon)} />}
        <FileButton label={t(messages.uploadIcon)} accept="image/*" onFile={upload} />
        <ImagePicker onPick={use} />
        {iconUrl && (
          <Button kind="quiet" onClick={() => form.change({ iconMediaId: null, iconUrl: null })}>
            {t(messages.removeIcon)}
          </Button>
        )}
      </div>
      <small class="muted">{t(messages.iconHint)}</small>
      <UploadList uploads={uploads} />
    </fieldset>
  );
}
