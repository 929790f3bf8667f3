import { useReloadWhile } from "../../ui/reload-while.ts";
import "./backups.css";
import type { VNode } from "preact";
import type { BackupPlan, Backups } from "#core/api/backups.ts";
import { scheduleNames } from "#core/backup-schedules.ts";
import { limits } from "#core/limits.ts";
import { hasEnded } from "#core/task-status.ts";
import { api } from "../../shell/api.ts";
import { formatDateTime } from "../../shell/format.ts";
import { t } from "../../shell/language.ts";
import { Button } from "../../ui/button.tsx";
import { Select } from "../../ui/field.tsx";
import { Loaded, useLoader } from "../../ui/loaded.tsx";
import { Card } from "../../ui/page.tsx";
import { toastError } from "../../ui/prompts.ts";
import { RunningTask } from "../../ui/task-progress.tsx";
import { MissingUploads } from "../missing-uploads.tsx";
import { BackupRow } from "./backup-row.tsx";
import { BucketSection } from "./bucket-section.tsx";
import { messages } from "./messages.ts";

interface PartProps {
  backups: Backups;
  reload: () => Promise<void>;
}

function Plan({ backups: { plan }, reload }: PartProps): VNode {
  const change = (changes: Partial<BackupPlan>): Promise<void> =>
    api
      .patch("/api/me/backups", changes)
      .then(() => {}, toastError)
      .then(reload);
  const counts = [...new Set([1, 2, 3, 5, 7, 14, 30, limits.backupsKept, plan.keep])].sort((a, b) => a - b);
  return (
    <div class="row backup-plan">
      <Select
        label={t(messages.schedule)}
        value={plan.schedule}
        onChange={(event) => change({ schedule: event.currentTarget.value as BackupPlan["schedule"] })}
      >
        {(["off", "daily", "weekly"] as const).map((schedule) => (
          <option key={schedule} value={schedule}>
            {t(scheduleNames[schedule])}
          </option>
        ))}
      </Select>
      {plan.schedule !== "off" && (
        <Select
          label={t(messages.keep)}
          value={plan.keep}
          onChange={(event) => change({ keep: Number(event.currentTarget.value) })}
        >
          {counts.map((count) => (
            <option key={count} value={count}>
              {count}
            </option>
          ))}
        </Select>
      )}
    </div>
  );
}

function LastRun({ backups: { lastRun, checkedAt, nextAt }, reload }: PartProps): VNode {
  if (lastRun && !hasEnded(lastRun)) {
    const cancel = (): Promise<void> =>
      api.post("/api/me/tasks/cancel", { kind: lastRun.kind, id: lastRun.id }).finally(reload);
    return <RunningTask task={lastRun} label={t(messages.running)} cancel={cancel} />;
  }
  const failure = lastRun?.status === "failed" && lastRun.errorCode !== "TASK_CANCELLED" && lastRun;
  const facts = [
    !failure && checkedAt && messages.upToDate(formatDateTime(checkedAt)),
    nextAt && messages.next(formatDateTime(nextAt)),
  ];
  return (
    <>
      {failure && (
        <p class="note danger" role="alert">
          {t(messages.failed(formatDateTime(failure.createdAt)))} {failure.errorMessage}
        </p>
      )}
      <div class="row spread">
        <p class="muted" role="status">
          {facts.map((fact) => fact && t(fact))}
        </p>
        <Button onClick={() => api.post("/api/me/backups/run").then(reload)}>{t(messages.runNow)}</Button>
      </div>
    </>
  );
}

function Details({ backups, reload }: PartProps): VNode {
  const [newest] = backups.items;
  return (
    <>
      <LastRun backups={backups} reload={reload} />
      {newest && newest.missingCount > 0 && <MissingUploads archive={newest} says={messages.lacks} />}
      {backups.items.length > 0 && (
        <ul class="list backups">
          {backups.items.map((backup) => (
            <BackupRow key={backup.id} backup={backup} reload={reload} />
          ))}
        </ul>
      )}
      <BucketSection bucket={backups.bucket} reload={reload} />
    </>
  );
}

export function BackupsCard(): VNode {
  const loader = useLoader(() => api.get("/api/me/backups"), []);
  const lastRun = loader.data.value?.lastRun;
  useReloadWhile(loader, Boolean(lastRun && !hasEnded(lastRun)));
  return (
    <Card title={t(messages.title)} intro={t(messages.intro)}>
      <Loaded loader={loader}>
        {(backups) => (
          <>
            <Plan backups={backups} reload={loader.reload} />
            {(backups.plan.schedule !== "off" || backups.items.length > 0 || backups.bucket?.connected) && (
              <Details backups={backups} reload={loader.reload} />
            )}
          </>
        )}
      </Loaded>
    </Card>
  );
}
