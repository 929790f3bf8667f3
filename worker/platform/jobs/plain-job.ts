import { and, eq, exists, inArray, lt, lte, not, notExists, type SQL, sql } from "drizzle-orm";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import type { Env } from "../../env.ts";
import { into } from "../columns.ts";
import type { Database } from "../database.ts";
import { found } from "../errors.ts";
import { messages } from "../messages.ts";
import { atomically, guard, guardFailed, type Statement } from "../statements.ts";
import { tasks } from "../table.ts";
import { instant } from "../time.ts";
import type { Job, JobContext, StepResult, TaskRecords } from "./job.ts";
import { enqueueJob } from "./queue.ts";

const isActive = inArray(tasks.status, ["queued", "running"]);

/** Answers false, and stores nothing, if the task had already ended. */
async function failTask(
  db: Database,
  taskId: number,
  { code, text }: SatchelError,
  along: Statement[] = [],
): Promise<boolean> {
  const active = and(eq(tasks.id, taskId), isActive);
  const fail = db.update(tasks).set({ status: "failed", errorCode: code, errorText: text }).where(active);
  try {
    await atomically(db, [
      guard(exists(db.select({ id: tasks.id }).from(tasks).where(active))),
      fail,
      ...along,
    ]);
    return true;
  } catch (error) {
    if (guardFailed(error)) return false;
    throw error;
  }
}

const records: TaskRecords = {
  table: tasks,
  columns: tasks,
  isActive,
  cancel: (db, taskId) =>
    failTask(db, taskId, new SatchelError(409, "TASK_CANCELLED", messages.taskCancelled)),
};

export interface PlainStep<Checkpoint> extends StepResult<Checkpoint> {
  /** They land with the progress, and only while the task is active. If a guard fails, the step is made again. */
  statements?: Statement[];
  progress?: { done?: number; total?: number };
}

interface PlainWork<Input, Checkpoint> extends Pick<Job, "kind" | "shrinks"> {
  /** A null checkpoint in the answer means that the task has succeeded. */
  step(context: JobContext, input: Input, checkpoint: Checkpoint | null): Promise<PlainStep<Checkpoint>>;
  /** Stored with the failure, as an event about it would be. A cancelled task has not failed. */
  failed?(context: JobContext): Statement[];
  cleanUp?: Job["cleanUp"];
}

export interface PlainJob<Input, Checkpoint> extends Job<{ at: Checkpoint | null }> {
  /** Gives the id of a new task, or of an active one with the same input. `userId` may be `SITE`. */
  start(env: Env, db: Database, userId: number, input: Input): Promise<number>;
  isActive(db: Database, userId: number, input: Input): Promise<boolean>;
  hasSucceeded(db: Database, userId: number, input: Input): Promise<boolean>;
}

/** A job whose tasks need no table of their own. Only its step is left to write. */
export function plainJob<Input, Checkpoint>(work: PlainWork<Input, Checkpoint>): PlainJob<Input, Checkpoint> {
  const { kind } = work;
  const isAsked = (userId: number, input: Input): SQL | undefined =>
    and(eq(tasks.userId, userId), eq(tasks.kind, kind), eq(tasks.input, JSON.stringify(input)));

  return {
    kind,
    shrinks: work.shrinks,
    tasks: records,
    cleanUp: work.cleanUp ?? (async () => true),

    async start(env, db, userId, input) {
      const active = db
        .select({ id: tasks.id })
        .from(tasks)
        .where(and(isAsked(userId, input), isActive));
      const [, current] = await atomically(db, [
        sql`insert into ${into(tasks, "kind", "userId", "status", "input", "createdAt")}
          select ${kind}, ${userId}, 'queued', ${JSON.stringify(input)}, ${instant()} where ${notExists(active)}`,
        active,
      ]);
      const { id: taskId } = found(current?.results[0]) as { id: number };
      await enqueueJob(env, { kind, userId, taskId });
      return taskId;
    },

    async isActive(db, userId, input) {
      return (await db.$count(tasks, and(isAsked(userId, input), isActive))) > 0;
    },

    async hasSucceeded(db, userId, input) {
      return (await db.$count(tasks, and(isAsked(userId, input), eq(tasks.status, "succeeded")))) > 0;
    },

    async step(context, saved) {
      const { db, taskId, fence } = context;
      const isOurs = and(eq(tasks.id, taskId), isActive, lte(tasks.fence, fence));
      const ours = db.select({ input: tasks.input }).from(tasks).where(isOurs);
      const task = await ours.get();
      if (!task) return { checkpoint: null };
      const at = saved?.at ?? null;
      const {
        checkpoint,
        statements = [],
        progress,
        ...rest
      } = await work.step(context, JSON.parse(task.input), at);
      const status = checkpoint === null ? "succeeded" : "running";
      const moveOn = db
        .update(tasks)
        .set({ ...progress, status, fence })
        .where(isOurs);
      try {
        await atomically(db, [guard(exists(ours)), ...statements, moveOn]);
      } catch (error) {
        if (guardFailed(error)) return { checkpoint: { at } };
        throw error;
      }
      return { ...rest, checkpoint: checkpoint === null ? null : { at: checkpoint } };
    },

    async fail(context, reason) {
      const error = reason ?? new SatchelError(500, "TASK_FAILED", messages.taskFailed);
      await failTask(context.db, context.taskId, error, work.failed?.(context));
    },
  };
}

export async function forgetOldTasks(_env: Env, db: Database): Promise<void> {
  await db
    .delete(tasks)
    .where(and(not(isActive), lt(tasks.createdAt, instant(-limits.taskHistoryDays * DAY))));
}
