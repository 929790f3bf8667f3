import type { Waiting } from "#core/api/tasks.ts";
import type { Env } from "../../env.ts";
import { retrying } from "../faults.ts";
import { logFault } from "../log.ts";
import { objectOf } from "../objects/address.ts";
import type { JobMessage } from "./job.ts";

/** Starts a job, once its task's row is written. A lost message is no error, because the task will be revived. */
export async function enqueueJob(env: Env, message: JobMessage): Promise<void> {
  try {
    await retrying(() => env.JOBS.send(message));
  } catch (error) {
    logFault("job.unsent", error, { ...message });
  }
}

/** Hands a job to its object. That does no harm to one that is at work already. */
export function deliverJob(env: Env, { kind, userId, taskId }: JobMessage): Promise<Waiting> {
  return retrying<Waiting>(() => objectOf(env, userId).startJob({ kind, userId, taskId }));
}

export async function consumeJobs(batch: MessageBatch<JobMessage>, env: Env): Promise<void> {
  for (const message of batch.messages) {
    try {
      await deliverJob(env, message.body);
      message.ack();
    } catch (error) {
      logFault("job.undelivered", error, { ...message.body });
      message.retry();
    }
  }
}
