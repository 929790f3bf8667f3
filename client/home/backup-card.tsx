import type { VNode } from "preact";
import type { LastBackup } from "#core/api/accounts.ts";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { signedIn } from "../shell/account.ts";
import { formatDate } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Loaded } from "../ui/loaded.tsx";
import type { Loader } from "../ui/loader.ts";
import { backupTroubles, messages } from "./messages.ts";

type BackupProps = { backup: Loader<LastBackup> };

/** Goes above everything else on the dashboard. */
export function BackupAlarm({ backup }: BackupProps): VNode | null {
  const trouble = backup.data.value?.trouble;
  if (!trouble) return null;
  return (
    <p class="note danger" role="alert">
      {t(backupTroubles[trouble])} <a href="/me/export">{t(messages.seeBackups)}</a>
    </p>
  );
}

export function BackupCard({ backup }: BackupProps): VNode {
  // Older exports are forgotten, so nothing can be said of the time before.
  const isNew = Date.now() - Date.parse(signedIn().user.createdAt) < limits.exportHistoryDays * DAY;
  return (
    <section class="card place">
      <h2>
        <a href="/me/export">{t(messages.export)}</a>
      </h2>
      <Loaded loader={backup}>
        {({ madeAt, latestFailed, upToDateAt }) => {
          const none = isNew ? messages.noBackup : messages.noRecentBackup(limits.exportHistoryDays);
          return (
            <>
              <p class={madeAt || isNew ? undefined : "overdue"}>
                {t(madeAt ? messages.lastBackup(formatDate(madeAt)) : none)}
              </p>
              {upToDateAt && madeAt && formatDate(upToDateAt) !== formatDate(madeAt) && (
                <p>{t(messages.unchangedUntil(formatDate(upToDateAt)))}</p>
              )}
              {latestFailed && <p class="overdue">{t(messages.exportFailed)}</p>}
            </>
          );
        }}
      </Loaded>
      <p class="muted">{t(messages.exportLine)}</p>
    </section>
  );
}
