import type { VNode } from "preact";
import type { Backup } from "#core/api/backups.ts";
import { formatBytes } from "#core/units.ts";
import { api, withQuery } from "../../shell/api.ts";
import { formatDateTime } from "../../shell/format.ts";
import { t } from "../../shell/language.ts";
import { navigate } from "../../shell/router.ts";
import { Button } from "../../ui/button.tsx";
import { common } from "../../ui/messages.ts";
import { confirm } from "../../ui/prompts.ts";
import { messages } from "./messages.ts";

export function BackupRow({ backup, reload }: { backup: Backup; reload: () => Promise<void> }): VNode {
  const path = `/api/me/export/tasks/${backup.id}` as const;
  const facts = [
    formatBytes(backup.totalBytes),
    t(backup.missingCount > 0 ? messages.incomplete(backup.missingCount) : messages.verified),
    backup.copied && t(messages.copied),
  ];

  async function restore(): Promise<void> {
    const { taskId } = await api.post(`/api/me/backups/${backup.id}/preview`);
    navigate(withQuery("/me/import", { task: taskId }));
  }

  async function remove(): Promise<void> {
    const question = {
      title: t(messages.deleteQuestion),
      body: t(messages.deleteWarning),
      confirm: t(common.delete),
      danger: true,
    };
    if (await confirm(question)) await api.delete(path).finally(reload);
  }

  return (
    <li class="row spread">
      <div>
        <time dateTime={backup.exportCutoffAt}>{formatDateTime(backup.exportCutoffAt)}</time>
        <p class="muted facts">{facts.filter(Boolean).join(" · ")}</p>
      </div>
      <div class="row">
        <Button onClick={restore}>{t(messages.restore)}</Button>
        <a class="button" href={`${path}/download`} download>
          {t(messages.download)}
        </a>
        <Button kind="quiet" onClick={remove}>
          {t(common.delete)}
        </Button>
      </div>
    </li>
  );
}
