import type { VNode } from "preact";
import { FileButton } from "../media/file-button.tsx";
import { UploadList, useUploads } from "../media/upload-list.tsx";
import { refreshAccount, signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { t } from "../shell/language.ts";
import { Button } from "../ui/button.tsx";
import { common } from "../ui/messages.ts";
import { Card } from "../ui/page.tsx";
import { toast, toastError } from "../ui/prompts.ts";
import { messages } from "./messages.ts";

async function setAvatar(avatarMediaId: number | null): Promise<void> {
  await api.patch("/api/me/profile", { avatarMediaId });
  await refreshAccount();
  toast(t(common.saved));
}

/** A picture takes effect as soon as it is chosen. */
export function AvatarCard(): VNode {
  const { avatarUrl, displayName } = signedIn().profile;
  const uploads = useUploads();

  function upload(file: File): void {
    uploads.dismissAll();
    uploads.add(file, ({ id, contentType }) =>
      contentType.startsWith("image/") ? setAvatar(id) : toastError(t(messages.notImage)),
    );
  }

  return (
    <Card title={t(messages.avatar)}>
      <div class="row">
        {avatarUrl ? (
          <img class="profile-avatar" src={`${avatarUrl}?w=480`} alt={t(messages.avatar)} />
        ) : (
          <span class="profile-avatar" aria-hidden="true">
            {[...displayName][0]}
          </span>
        )}
        <FileButton label={t(messages.chooseAvatar)} accept="image/*" onFile={upload} />
        {avatarUrl && (
          <Button kind="quiet" onClick={() => setAvatar(null)}>
            {t(messages.removeAvatar)}
          </Button>
        )}
      </div>
      {uploads.list.value.length > 0 && <UploadList uploads={uploads} />}
    </Card>
  );
}
