import type { SQL, SQLWrapper } from "drizzle-orm";
import type { SQLiteTable } from "drizzle-orm/sqlite-core";
import type { SatchelError } from "#core/errors.ts";
import type { Env } from "../../env.ts";
import type { Database } from "../database.ts";

/** Ids only, so it is safe to deliver twice or never. */
export interface JobMessage {
  kind: string;
  /** `SITE` for a task of the site's own. */
  userId: number;
  taskId: number;
}

export interface JobContext extends JobMessage {
  env: Env;
  db: Database;
  /** The object's own SQLite, for what is too large for a checkpoint. Other jobs share it. */
  sql: SqlStorage;
  /**
   * Higher for every try at every step. A replaced instance of the object may still be running, so a
   * job stores this in D1 and makes its writes there conditional on it.
   */
  fence: number;
  /** 1, then halved each time that the platform found this step too heavy. */
  share: number;
  /** Whether the user has another job that has not ended. */
  hasCompany(): boolean;
}

export interface StepResult<Checkpoint> {
  /** Small and JSON-safe. Null when there is nothing more to do, as when the task was cancelled. */
  checkpoint: Checkpoint | null;
  /** Writes to `sql` that must land together with the checkpoint or not at all. */
  commit?(): void;
  /** Milliseconds to wait before the next step. */
  pause?: number;
}

/** Where a job's tasks are recorded. Showing, cancelling and reviving go through this, for every job alike. */
export interface TaskRecords {
  table: SQLiteTable;
  columns: Record<
    "kind" | "id" | "userId" | "status" | "done" | "total" | "errorCode" | "errorText" | "createdAt",
    SQLWrapper
  >;
  /** Picks the rows that are tasks to be shown, where not all are. */
  where?: SQL;
  /** Picks the tasks that are queued or running. */
  isActive: SQL;
  /** Ends an active task, and answers whether it did. The job finds out at its next step, and clears up. */
  cancel(db: Database, taskId: number): Promise<boolean>;
}

/** Long work in bounded steps, one for each alarm. Any call may be made again after a crash. */
export interface Job<Checkpoint = unknown> {
  /** Stored with its tasks, so it never changes. */
  kind: string;
  tasks: TaskRecords;
  /** Its steps heed `share`. Without this, a step that is too heavy fails the job. */
  shrinks?: true;
  /**
   * The first gets null. A `SatchelError` under 500 fails the job at once. An outage or a daily limit is
   * waited out, and anything else is tried a few times.
   */
  step(context: JobContext, checkpoint: Checkpoint | null): Promise<StepResult<Checkpoint>>;
  /** Records that the job cannot finish. `reason` is null when a step kept failing for no cause we can name. */
  fail(context: JobContext, reason: SatchelError | null): Promise<void>;
  /** Removes working data, however the job ended. Called until it answers true, meaning that nothing is left. */
  cleanUp(context: JobContext): Promise<boolean>;
}
