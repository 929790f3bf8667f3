import { setTimeout as sleep } from "node:timers/promises";
import type { ExportTask } from "#core/api/exports.ts";
import type { MaskPolicy } from "#core/archive/manifest.ts";
import { hasEnded } from "#core/task-status.ts";
import { MINUTE, SECOND } from "#core/units.ts";
import { Failure } from "../failure.ts";
import { retrying, type Site, SiteFailure } from "../site.ts";
import { progressBar } from "../terminal/progress.ts";

// An export outlasts a restart of its site, so the wait for it does too. But a cron job must end.
const OUTAGE_MS = 2 * MINUTE;
const STALL_MS = 30 * MINUTE;

export async function listExports(site: Site): Promise<ExportTask[]> {
  return (await site.json("GET", "/api/me/export/tasks")).items;
}

async function listThroughOutage(site: Site): Promise<ExportTask[]> {
  for (const deadline = Date.now() + OUTAGE_MS; ; ) {
    try {
      return await listExports(site);
    } catch (error) {
      if (!(error instanceof SiteFailure && error.isPassing) || Date.now() > deadline) throw error;
    }
  }
}

/** The task once it has ended, or nothing if it was deleted. */
export async function waitForExport(site: Site, id: number): Promise<ExportTask | undefined> {
  const bar = progressBar("Exporting", () => "");
  let last = { done: -1, at: Date.now() };
  try {
    for (let pause = 100; ; pause = Math.min(pause * 1.5, 2 * SECOND)) {
      const task = (await listThroughOutage(site)).find((listed) => listed.id === id);
      if (!task || hasEnded(task)) return task;
      const { done, total } = task.progress;
      if (done !== last.done) last = { done, at: Date.now() };
      if (Date.now() - last.at > STALL_MS) throw new Failure(`Export ${id} has stopped making progress.`);
      bar.update(done, total);
      await sleep(pause);
    }
  } finally {
    bar.stop();
  }
}

/** Starts an export, after any that is already running, and waits until it has succeeded. */
export async function runExport(
  site: Site,
  maskPolicy: MaskPolicy,
  listed: ExportTask[],
): Promise<ExportTask> {
  // A site that runs 0.1.0 names no format.
  const isAlike = (task: ExportTask): boolean =>
    task.maskPolicy === maskPolicy && (task.format ?? "satchel") === "satchel";
  const other = listed.find((task) => !hasEnded(task) && !isAlike(task));
  if (other) await waitForExport(site, other.id);
  // Safe to repeat: asking again gives the task that is running.
  const { taskId } = await retrying(() => site.json("POST", "/api/me/export/request", { maskPolicy }));
  const task = await waitForExport(site, taskId);
  if (task?.status === "succeeded") return task;
  throw new Failure(
    `The export did not succeed: ${task?.errorMessage ?? `it was ${task?.status ?? "deleted"}.`}`,
  );
}
