import { eq } from "drizzle-orm";
import type { JobContext } from "../platform/jobs/job.ts";
import { packed, unpacked } from "./packed.ts";
import type { ImportState } from "./run.ts";
import type { Held } from "./scratch.ts";
import { importTasks } from "./table.ts";

// A step's batch can land in D1 while its answer, or the object, is lost. Done again, the step would find
// nothing left to change and would report nothing. So its outcome is put by before the batch is sent.

interface Outcome {
  state: ImportState;
  held: Held;
}

const KEY = "outcome of the step being sent";

export function noteSent({ sql, fence }: JobContext, outcome: Outcome): void {
  sql.exec(
    "insert or replace into import_notes values (?, ?)",
    KEY,
    JSON.stringify(packed({ ...outcome, fence })),
  );
}

export function forgetSent(sql: SqlStorage): void {
  sql.exec("delete from import_notes where key = ?", KEY);
}

/** The outcome of the last try at this step, if its batch did land. The batch stores the try's fence. */
export async function answerLost({ db, sql, taskId }: JobContext): Promise<Outcome | undefined> {
  const [note] = sql.exec<{ value: string }>("select value from import_notes where key = ?", KEY).toArray();
  if (!note) return undefined;
  const sent = unpacked<Outcome & { fence: number }>(JSON.parse(note.value));
  const task = await db
    .select({ fence: importTasks.fence })
    .from(importTasks)
    .where(eq(importTasks.id, taskId))
    .get();
  return task?.fence === sent.fence ? sent : undefined;
}
