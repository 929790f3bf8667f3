import { and, between, count, desc, eq, inArray, ne, sql } from "drizzle-orm";
import { type List, listOf, offsetOf, type Paging } from "#core/api/common.ts";
import type { ImportReport, ImportSummary, ImportTask } from "#core/api/imports.ts";
import { type Cause, causeOf, causes, seriousnesses } from "#core/imports/causes.ts";
import { sources } from "#core/imports/sources.ts";
import type { Language, Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import { importMessages } from "#core/messages/imports.ts";
import { editorPath } from "#core/paths.ts";
import { hasEnded } from "#core/task-status.ts";
import type { Env } from "../env.ts";
import { type AppContext, requestLanguage } from "../platform/context.ts";
import type { Database } from "../platform/database.ts";
import { reviveTask } from "../platform/jobs/tasks.ts";
import { changesIn, summaryOf } from "./restore/report.ts";
import { importNotices, importTasks, type TaskRow } from "./table.ts";
import { messageFor } from "./tasks.ts";

const nameOf = (kind: NonNullable<TaskRow["kind"]>): Text =>
  kind === "remoteImages" ? importMessages.copyRemoteImages : sources[kind].name;

export async function toSummary(env: Env, task: TaskRow, language: Language): Promise<ImportSummary> {
  const { userId, origin, undoes, fence, touchedAt, errorText, archiveAccount, archiveCutoffAt, ...shown } =
    task;
  const waiting = await reviveTask(env, { ...messageFor(task), status: task.status });
  return {
    ...shown,
    ...summaryOf(task, language),
    sourceName: task.kind && nameOf(task.kind)[language],
    options: task.options ?? { blogSettings: true },
    waiting,
    errorMessage: errorText?.[language] ?? null,
  };
}

/** Lines from 0.1.0, and those made from an error, name no cause. */
const causeIn = (type: string, cause: Cause | undefined): Cause =>
  cause && Object.hasOwn(causes, cause) ? cause : type === "skipped" ? "unreadable" : "other";

/** How many lines each cause has, the most serious first. */
async function groupsOf(
  db: Database,
  taskId: number,
  page: (typeof importNotices.$inferSelect)[],
  language: Language,
): Promise<ImportReport["groups"]> {
  const { type, text } = importNotices;
  const named = sql<Cause | undefined>`${text} ->> 'cause'`;
  const rows = await db
    .select({ type, cause: named, lines: count() })
    .from(importNotices)
    .where(and(eq(importNotices.taskId, taskId), inArray(type, ["skipped", "warning"])))
    .groupBy(type, named);
  const byCause = Map.groupBy(rows, (row): string => causeIn(row.type, row.cause));
  const onPage = Map.groupBy(page, (row) => `${row.type} ${causeIn(row.type, causeOf(row.text))}`);
  const linesOf = (kind: string, cause: string): number[] =>
    onPage.get(`${kind} ${cause}`)?.map(({ line }) => line) ?? [];
  return Object.entries(causes)
    .flatMap(([cause, { seriousness, title }]) => {
      const count = byCause.get(cause)?.reduce((sum, row) => sum + row.lines, 0);
      return count
        ? {
            cause,
            seriousness,
            title: title[language],
            count,
            skipped: linesOf("skipped", cause),
            warnings: linesOf("warning", cause),
          }
        : [];
    })
    .sort((a, b) => seriousnesses.indexOf(a.seriousness) - seriousnesses.indexOf(b.seriousness));
}

async function reportOf(
  db: Database,
  task: TaskRow,
  language: Language,
  page: number,
): Promise<ImportReport> {
  const size = limits.importReportLines;
  const { taskId, type, line } = importNotices;
  const rows = await db
    .select()
    .from(importNotices)
    .where(
      and(
        eq(taskId, task.id),
        inArray(type, ["skipped", "warning", "change"]),
        between(line, (page - 1) * size, page * size - 1),
      ),
    )
    .orderBy(type, line);
  const lines = rows.map(({ type, item, postId, text }) => ({
    type,
    place: {
      item: text.item?.[language] ?? item,
      postId,
      url: postId === null ? null : editorPath(postId),
    },
    text: text[language],
  }));
  const longest = Math.min(
    limits.importKeptLines,
    Math.max(task.totals.skippedTotal, task.totals.warningsTotal, task.totals.restore?.changesTotal ?? 0),
  );
  return {
    ...summaryOf(task, language).totals,
    groups: await groupsOf(db, task.id, rows, language),
    changes: changesIn(rows, language),
    skipped: lines.flatMap(({ type, place, text }) => (type === "skipped" ? { ...place, reason: text } : [])),
    warnings: lines.flatMap(({ type, place, text }) =>
      type === "warning" ? { ...place, message: text } : [],
    ),
    pages: Math.max(1, Math.ceil(longest / size)),
  };
}

export async function toTask(c: AppContext, task: TaskRow, page = 1): Promise<ImportTask> {
  const language = requestLanguage(c);
  const report = hasEnded(task) ? await reportOf(c.var.db, task, language, page) : null;
  return { ...(await toSummary(c.env, task, language)), report };
}

export async function listTasks(db: Database, userId: number, paging: Paging): Promise<List<TaskRow>> {
  const mine = and(eq(importTasks.userId, userId), ne(importTasks.mode, "preview"));
  const [rows, total] = await Promise.all([
    db
      .select()
      .from(importTasks)
      .where(mine)
      .orderBy(desc(importTasks.id))
      .limit(paging.pageSize)
      .offset(offsetOf(paging)),
    db.$count(importTasks, mine),
  ]);
  return listOf(rows, total, paging);
}
