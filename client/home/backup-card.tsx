import type { VNode } from "preact";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { signedIn } from "../shell/account.ts";
import { api } from "../shell/api.ts";
import { formatDate } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { messages } from "./messages.ts";

export function BackupCard(): VNode {
  const backup = useLoader(() => api.get("/api/me/last-backup"), []);
  // Older exports are forgotten, so nothing can be said of the time before.
  const isNew = Date.now() - Date.parse(signedIn().user.createdAt) < limits.exportHistoryDays * DAY;
  return (
    <section class="card place">
      <h2>
        <a href="/me/export">{t(messages.export)}</a>
      </h2>
      <Loaded loader={backup}>
        {({ madeAt, latestFailed }) => {
          const none = isNew ? messages.noBackup : messages.noRecentBackup(limits.exportHistoryDays);
          return (
            <>
              <p class={madeAt || isNew ? undefined : "overdue"}>
                {t(madeAt ? messages.lastBackup(formatDate(madeAt)) : none)}
              </p>
              {latestFailed && <p class="overdue">{t(messages.exportFailed)}</p>}
            </>
          );
        }}
      </Loaded>
      <p class="muted">{t(messages.exportLine)}</p>
    </section>
  );
}
