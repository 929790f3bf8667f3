import "./uploads.css";
import type { VNode } from "preact";
import { useEffect, useMemo } from "preact/hooks";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { IconButton } from "../ui/button.tsx";
import { closeIcon } from "../ui/dialog.tsx";
import { ErrorNote } from "../ui/error-note.tsx";
import { useFormGuard } from "../ui/form-guard.ts";
import { ProgressBar } from "../ui/progress-bar.tsx";
import { confirm } from "../ui/prompts.ts";
import { messages } from "./messages.ts";
import { createUploads, type Upload, type Uploads } from "./uploads.ts";

/** Says whether what the uploads belong to may close: none is under way, or the user gives them up. */
export async function mayStop(uploads: Uploads): Promise<boolean> {
  if (!uploads.busy.value) return true;
  return await confirm({
    title: t(messages.stopUploadsTitle),
    body: t(messages.stopUploadsBody),
    confirm: t(messages.stopUploads),
    cancel: t(messages.keepUploading),
    danger: true,
  });
}

/** Uploads that end with the component. Leaving the page while one is under way asks first. */
export function useUploads(): Uploads {
  const uploads = useMemo(() => createUploads(api), []);
  useEffect(() => uploads.dismissAll, [uploads]);
  useFormGuard(uploads.busy, () => mayStop(uploads));
  return uploads;
}

export function UploadList({ uploads }: { uploads: Uploads }): VNode {
  return (
    <div class="uploads">
      {uploads.list.value.map((upload) => (
        <UploadRow key={upload} upload={upload} />
      ))}
    </div>
  );
}

function UploadRow({ upload: { file, sentBytes, error, retry, dismiss } }: { upload: Upload }): VNode {
  return (
    <div class="upload">
      {error.value ? (
        <ErrorNote lead={t(messages.uploadFailed(file.name))} error={error.value} onRetry={retry} />
      ) : (
        <ProgressBar label={t(messages.uploading(file.name))} done={sentBytes.value} total={file.size} />
      )}
      <IconButton icon={closeIcon} label={t(messages.cancelUpload(file.name))} onClick={dismiss} />
    </div>
  );
}
