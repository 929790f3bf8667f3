import { setTimeout as sleep } from "node:timers/promises";
import type { ImportReport, ImportTask } from "#core/api/imports.ts";
import type { RestoreSummary } from "#core/api/restores.ts";
import { importMessages } from "#core/messages/imports.ts";
import { countedChanges } from "#core/messages/restores.ts";
import { hasEnded } from "#core/task-status.ts";
import { SECOND } from "#core/units.ts";
import { Failure } from "../failure.ts";
import { Site } from "../site.ts";
import { say, sayJson } from "../terminal/output.ts";
import { progressBar } from "../terminal/progress.ts";
import { uploadPath } from "./upload.ts";

export interface ImportOptions {
  site: string;
  dryRun?: true;
  fetchMedia?: true;
  addressPattern?: string;
  encoding?: string;
  blogSettings?: boolean;
  mode?: string;
  only?: string;
  posts?: string;
  json?: true;
}

async function readTask(site: Site, id: number, page = 1): Promise<ImportTask> {
  return (await site.json("GET", `/api/me/import/tasks/${id}?page=${page}`)).task;
}

/** The task once it has ended, with every page of its report. */
async function follow(site: Site, id: number, label: string): Promise<ImportTask> {
  const bar = progressBar(label);
  let task = await readTask(site, id);
  try {
    for (let wait = 100; !hasEnded(task); wait = Math.min(SECOND, wait * 1.3)) {
      bar.update(task.progress.done, task.progress.total);
      await sleep(wait);
      task = await readTask(site, id);
    }
  } finally {
    bar.stop();
  }
  for (let page = 2; task.report && page <= task.report.pages; page++) {
    const { report } = await readTask(site, id, page);
    task.report.skipped.push(...(report?.skipped ?? []));
    task.report.warnings.push(...(report?.warnings ?? []));
    for (const [place, group] of (task.report.groups ?? []).entries()) {
      group.skipped.push(...(report?.groups[place]?.skipped ?? []));
      group.warnings.push(...(report?.groups[place]?.warnings ?? []));
    }
    task.report.changes?.push(...(report?.changes ?? []));
  }
  return task;
}

function printChanges({ sets, differing }: RestoreSummary, { changes }: ImportReport): void {
  for (const counts of sets) {
    say(`${counts.title}: ${countedChanges(counts).en}.`);
    for (const { action, item, archiveId, message } of changes.filter(({ set }) => set === counts.set))
      say(`  ${action}: ${item}${archiveId === null ? "" : ` (id ${archiveId})`}. ${message}`.trimEnd());
  }
  if (differing > 0) say(`Left different from the archive: ${differing}. --mode replace makes them match.`);
}

function printLines({ origin }: Site, { groups, skipped, warnings }: ImportReport): void {
  // A site that runs 0.1.0 does not group them.
  const whole = { title: "", count: 0, skipped: [...skipped.keys()], warnings: [...warnings.keys()] };
  for (const group of groups ?? [whole]) {
    if (group.title) say(`${group.title} (${group.count})`);
    for (const { item, reason } of group.skipped.flatMap((place) => skipped[place] ?? []))
      say(`  Skipped ${item}: ${reason}`);
    for (const { item, message, url } of group.warnings.flatMap((place) => warnings[place] ?? []))
      say(`  Warning for ${item}: ${message}${url ? ` (${origin}${url})` : ""}`);
  }
}

function printReport(site: Site, task: ImportTask, report: ImportReport): void {
  printLines(site, report);
  const made = importMessages.counts(report.created).en;
  const isPreview = task.mode === "preview";
  say(
    `${isPreview ? "Would import" : "Imported"} ${made}.`,
    `Already there: ${report.unchanged}. Skipped: ${report.skippedTotal}. Warnings: ${report.warningsTotal}.`,
  );
  if (report.mended > 0) say(importMessages.mended(report.mended).en);
  for (const { field, value, isUnset } of report.blogSettings ?? [])
    if (isUnset && task.options.blogSettings)
      say(`${isPreview ? "Would set" : "Set"} the blog's ${field}: ${value}`);
  if (task.restore) printChanges(task.restore, report);
  if (task.kind && task.kind !== "satchel") say(importMessages.timeZone(task.timeZone).en);
  if (!isPreview) say(`The report, and Undo: ${site.origin}/me/import?task=${task.id}`);
}

export async function runImport(path: string, options: ImportOptions): Promise<void> {
  const site = new Site(options.site);
  const query = new URLSearchParams({
    uploadId: `${await uploadPath(site, path)}`,
    dryRun: `${options.dryRun ?? false}`,
    fetchMedia: `${options.fetchMedia ?? false}`,
  });
  for (const name of ["mode", "only", "posts", "addressPattern", "encoding", "blogSettings"] as const)
    if (options[name] !== undefined) query.set(name, `${options[name]}`);
  const { taskId } = await site.json("POST", `/api/me/import?${query}`);
  const task = await follow(site, taskId, options.dryRun ? "Previewing" : "Importing");
  const madeSomething = Object.values(task.totals.created).some(Boolean) && !options.dryRun;
  if (options.json) sayJson({ task });
  else if (task.report && (task.status === "succeeded" || madeSomething || task.errorCode === "IMPORT_EMPTY"))
    printReport(site, task, task.report);
  if (task.status === "failed") throw new Failure(task.errorMessage ?? "The import failed.");
}
