import type { VNode } from "preact";
import type { HealthReport } from "#core/api/admin.ts";
import { formatBytes } from "#core/units.ts";
import { api } from "../shell/api.ts";
import { formatDateTime } from "../shell/format.ts";
import { t } from "../shell/language.ts";
import { Loaded, useLoader } from "../ui/loaded.tsx";
import { Card } from "../ui/page.tsx";
import { jobNames, messages } from "./messages.ts";

function StorageCard({ storage }: Pick<HealthReport, "storage">): VNode {
  const rows = [
    [messages.uploads, storage.mediaBytes],
    [messages.archives, storage.archiveBytes],
    [messages.database, storage.databaseBytes],
  ] as const;
  return (
    <Card title={t(messages.storage)}>
      <ul class="list">
        {rows.map(([label, bytes]) => (
          <li key={label.en} class="row spread">
            <span>{t(label)}</span>
            <strong>{formatBytes(bytes)}</strong>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function FailedJobsCard({ failedJobs }: Pick<HealthReport, "failedJobs">): VNode {
  return (
    <Card title={t(messages.failedJobs)}>
      {failedJobs.length === 0 ? (
        <p class="muted">{t(messages.noFailedJobs)}</p>
      ) : (
        <ul class="list">
          {failedJobs.map((job) => (
            <li key={`${job.kind} ${job.id}`}>
              <strong>
                {t(jobNames[job.kind] ?? { en: job.kind, zh: job.kind })} #{job.id}
                {job.username && ` · ${job.username}`}
              </strong>
              <p class="muted">
                {job.errorCode} · {formatDateTime(job.createdAt)}
              </p>
            </li>
          ))}
        </ul>
      )}
    </Card>
  );
}

function LimitsCard({ limitsMet }: Pick<HealthReport, "limitsMet">): VNode | null {
  if (limitsMet.length === 0) return null;
  return (
    <Card title={t(messages.limitsMet)}>
      {limitsMet.map(({ limit, lastAt }) => (
        <p key={limit} class="note warning">
          {formatDateTime(lastAt)} · {t(messages[limit])}
        </p>
      ))}
    </Card>
  );
}

export function HealthCards(): VNode {
  return (
    <Loaded loader={useLoader(() => api.get("/api/admin/health"), [])}>
      {({ storage, failedJobs, limitsMet }) => (
        <>
          <LimitsCard limitsMet={limitsMet} />
          <StorageCard storage={storage} />
          <FailedJobsCard failedJobs={failedJobs} />
        </>
      )}
    </Loaded>
  );
}
