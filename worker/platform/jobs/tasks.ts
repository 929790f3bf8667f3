import { and, desc, eq, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Task, Waiting } from "#core/api/tasks.ts";
import type { Language, Text } from "#core/language.ts";
import { hasEnded } from "#core/task-status.ts";
import type { Env } from "../../env.ts";
import type { Database } from "../database.ts";
import { declared } from "../feature.ts";
import { logFault } from "../log.ts";
import { objectOf } from "../objects/address.ts";
import type { Job, JobMessage, TaskRecords } from "./job.ts";
import { deliverJob } from "./queue.ts";

const REVIVALS_AN_HOUR = 200;
const TASKS_LISTED = 50;

export interface TaskRow extends JobMessage, Pick<Task, "status" | "errorCode" | "createdAt"> {
  done: number;
  total: number;
  errorText: Text | null;
}

export const jobOfKind = (kind: string): Job | undefined =>
  declared(({ jobs }) => jobs).find((job) => job.kind === kind);

export interface TaskFilter {
  userId?: number;
  kind?: string;
  taskId?: number;
  /** One that was cancelled does not count as failed here. */
  status?: "active" | "failed";
  limit?: number;
}

function selectTasks(
  db: Database,
  { table, columns, where, isActive }: TaskRecords,
  filter: TaskFilter,
): Promise<TaskRow[]> {
  const field = <Name extends keyof TaskRow>(column: SQLWrapper, name: Name): SQL.Aliased<TaskRow[Name]> =>
    sql<TaskRow[Name]>`${column}`.as(name);
  const is = (column: SQLWrapper, value: unknown): SQL | undefined =>
    value === undefined ? undefined : eq(column, value);
  const failed = sql`${columns.status} = 'failed' and ${columns.errorCode} not like '%CANCELLED'`;
  return db
    .select({
      kind: field(columns.kind, "kind"),
      taskId: field(columns.id, "taskId"),
      userId: field(columns.userId, "userId"),
      status: field(columns.status, "status"),
      done: field(columns.done, "done"),
      total: field(columns.total, "total"),
      errorCode: field(columns.errorCode, "errorCode"),
      errorText: sql`${columns.errorText}`.mapWith((json: string): Text | null => JSON.parse(json)),
      createdAt: field(columns.createdAt, "createdAt"),
    })
    .from(table)
    .where(
      and(
        where,
        is(columns.userId, filter.userId),
        is(columns.kind, filter.kind),
        is(columns.id, filter.taskId),
        filter.status && { active: isActive, failed }[filter.status],
      ),
    )
    .orderBy(desc(columns.id))
    .limit(filter.limit ?? TASKS_LISTED);
}

/** Tasks of every kind, newest first. `limit` holds for each table of them. */
export async function findTasks(db: Database, filter: TaskFilter): Promise<TaskRow[]> {
  const jobs = declared(({ jobs }) => jobs).filter(({ kind }) => (filter.kind ?? kind) === kind);
  const found: TaskRow[] = [];
  for (const records of new Set(jobs.map((job) => job.tasks)))
    found.push(...(await selectTasks(db, records, filter)));
  return found.sort((a, b) => b.createdAt.localeCompare(a.createdAt));
}

/**
 * Wakes a task whose message or alarm was lost, and says what it is waiting for. It is called by the cron and
 * whenever someone looks at an active task.
 */
export async function reviveTask(env: Env, task: JobMessage & { status: string }): Promise<Waiting> {
  if (hasEnded(task)) return null;
  return deliverJob(env, task).catch((error: unknown) => {
    logFault("job.unrevived", error, { kind: task.kind, taskId: task.taskId });
    return null;
  });
}

export async function reviveTasks(env: Env, db: Database): Promise<void> {
  for (const task of await findTasks(db, { status: "active", limit: REVIVALS_AN_HOUR }))
    await reviveTask(env, task);
}

export async function showTask(env: Env, task: TaskRow, language: Language): Promise<Task> {
  const { kind, taskId, status, done, total, errorCode, errorText, createdAt } = task;
  const waiting = await reviveTask(env, task);
  const errorMessage = errorText?.[language] ?? null;
  return { kind, id: taskId, status, progress: { done, total }, waiting, errorCode, errorMessage, createdAt };
}

/** Has a job that is pausing take its next step now, because what it waits for has changed. */
export async function hurryTask(env: Env, { kind, userId, taskId }: JobMessage): Promise<void> {
  await objectOf(env, userId)
    .hurryJob({ kind, userId, taskId })
    .catch((error: unknown) => logFault("job.unhurried", error, { kind, taskId }));
}

/** Answers false if the task had already ended. */
export async function cancelTask(env: Env, db: Database, task: JobMessage): Promise<boolean> {
  if (!(await jobOfKind(task.kind)?.tasks.cancel(db, task.taskId))) return false;
  await hurryTask(env, task);
  return true;
}
