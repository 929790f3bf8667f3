import type { Waiting } from "#core/api/tasks.ts";
import { SatchelError } from "#core/errors.ts";
import type { Text } from "#core/language.ts";
import { limits } from "#core/limits.ts";
import type { Env } from "../../env.ts";
import { type Database, openDatabase } from "../database.ts";
import { wakeListeners } from "../events/announce.ts";
import { reportFault } from "../troubles.ts";
import type { JobContext, JobMessage } from "./job.ts";
import { remedyFor, type Setbacks } from "./setbacks.ts";
import { jobOfKind } from "./tasks.ts";

type Progress = Setbacks &
  (
    | { phase: "step"; checkpoint: unknown }
    | { phase: "fail"; reason: { code: string; text: Text } | null }
    | { phase: "cleanUp" }
  );

type JobRow = {
  kind: string;
  userId: number;
  taskId: number;
  progress: string;
  /** At the present phase and checkpoint. Counted before a try, so one that kills the object counts too. */
  tries: number;
  fence: number;
  dueAt: number;
};

interface Advance {
  /** Null when the job is over. */
  progress: Progress | null;
  commit?(): void;
  pause?: number;
}

/** Runs one object's jobs in turns: a step, then its checkpoint. */
export class JobRunner {
  readonly #storage: DurableObjectStorage;
  readonly #env: Env;

  constructor(storage: DurableObjectStorage, env: Env) {
    this.#storage = storage;
    this.#env = env;
    storage.sql.exec(`create table if not exists jobs (
      kind text, userId integer, taskId integer, progress text, tries integer, fence integer, dueAt integer,
      primary key (kind, taskId))`);
  }

  /** Takes the job on unless it has it already, and says what it is waiting for. */
  add({ kind, userId, taskId }: JobMessage): Waiting {
    const { sql } = this.#storage;
    const [row] = sql
      .exec<JobRow>("select * from jobs where kind = ? and taskId = ?", kind, taskId)
      .toArray();
    if (!row) {
      const first = JSON.stringify({ phase: "step", checkpoint: null } satisfies Progress);
      sql.exec("insert into jobs values (?, ?, ?, ?, 0, 0, ?)", kind, userId, taskId, first, Date.now());
      return null;
    }
    const { waiting }: Progress = JSON.parse(row.progress);
    return waiting ? { cause: waiting.cause, until: new Date(row.dueAt).toISOString() } : null;
  }

  /** Ends a job's pause, so that it finds out at once that its task has changed. */
  hurry({ kind, taskId }: JobMessage): void {
    this.#storage.sql.exec(
      "update jobs set dueAt = ? where kind = ? and taskId = ?",
      Date.now(),
      kind,
      taskId,
    );
  }

  dueAt(): number {
    return this.#next()?.dueAt ?? Infinity;
  }

  /** Moves on the job that is due first. */
  async step(): Promise<void> {
    const before = this.#next();
    if (!before) return;
    const row = { ...before, tries: before.tries + 1, fence: Math.max(before.fence + 1, Date.now()) };
    this.#save(row);
    const db = openDatabase(this.#env.DB);
    try {
      this.#record(row, await this.#advance(db, row));
    } catch (error) {
      this.#recover(row, error);
      await reportFault(this.#env, "job.fault", error, {
        kind: row.kind,
        taskId: row.taskId,
        tries: row.tries,
      });
    }
    await wakeListeners(this.#env, db);
  }

  #next(): JobRow | undefined {
    return this.#storage.sql.exec<JobRow>("select * from jobs order by dueAt, fence limit 1").toArray()[0];
  }

  async #advance(db: Database, { kind, userId, taskId, fence, tries, ...row }: JobRow): Promise<Advance> {
    const job = jobOfKind(kind);
    // Only a later release knows it. That one will find its task still active, and start it again.
    if (!job) return { progress: null };
    const { sql } = this.#storage;
    const progress: Progress = JSON.parse(row.progress);
    const { share = 1 } = progress;
    const hasCompany = (): boolean => sql.exec("select 1 from jobs limit 2").toArray().length > 1;
    const context: JobContext = { kind, userId, taskId, fence, share, env: this.#env, db, sql, hasCompany };
    switch (progress.phase) {
      case "step": {
        if (tries > limits.jobStepTries) return { progress: { phase: "fail", reason: null } };
        const { checkpoint, ...rest } = await job.step(context, progress.checkpoint);
        return {
          ...rest,
          progress: checkpoint === null ? { phase: "cleanUp" } : { phase: "step", checkpoint },
        };
      }
      case "fail": {
        const { reason } = progress;
        await job.fail(context, reason && new SatchelError(400, reason.code, reason.text));
        return { progress: { phase: "cleanUp" } };
      }
      case "cleanUp":
        return { progress: (await job.cleanUp(context)) ? null : { phase: "cleanUp" } };
    }
  }

  #recover(row: JobRow, error: unknown): void {
    const { waiting, ...progress }: Progress = JSON.parse(row.progress);
    const shrinks = progress.phase === "step" && jobOfKind(row.kind)?.shrinks === true;
    const remedy = remedyFor(error, row.tries, { waiting, share: progress.share }, shrinks);
    if (remedy.is === "fail" && progress.phase === "step") {
      const { code, text } = remedy.reason;
      this.#record(row, { progress: { phase: "fail", reason: { code, text } } });
      return;
    }
    const [setbacks, tries] = remedy.is === "wait" ? [remedy.setbacks, row.tries - 1] : [{}, row.tries];
    const dueAt = Date.now() + Math.ceil(remedy.pause);
    this.#save({ ...row, progress: JSON.stringify({ ...progress, ...setbacks }), tries, dueAt });
  }

  #record(row: JobRow, { progress, commit, pause = 0 }: Advance): void {
    this.#storage.transactionSync(() => {
      commit?.();
      // A step that was hurried while it ran chose its pause without knowing what had changed.
      const hurried = "select 1 from jobs where kind = ? and taskId = ? and dueAt <> ?";
      const wasHurried =
        this.#storage.sql.exec(hurried, row.kind, row.taskId, row.dueAt).toArray().length > 0;
      const dueAt = Date.now() + (wasHurried ? 0 : pause);
      if (progress) this.#save({ ...row, progress: JSON.stringify(progress), tries: 0, dueAt });
      else this.#storage.sql.exec("delete from jobs where kind = ? and taskId = ?", row.kind, row.taskId);
    });
  }

  #save({ progress, tries, fence, dueAt, kind, taskId }: JobRow): void {
    const update =
      "update jobs set progress = ?, tries = ?, fence = ?, dueAt = ? where kind = ? and taskId = ?";
    this.#storage.sql.exec(update, progress, tries, fence, dueAt, kind, taskId);
  }
}
