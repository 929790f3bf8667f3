import { app } from "./app.ts";
import type { Env } from "./env.ts";
import { features } from "./features.ts";
import { runChores } from "./platform/chores.ts";
import { handDown } from "./platform/feature.ts";
import type { JobMessage } from "./platform/jobs/job.ts";
import { consumeJobs } from "./platform/jobs/queue.ts";
import { answerInObject } from "./platform/objects/offload.ts";
import { UserObject as ObjectBase } from "./platform/objects/user-object.ts";

export { ViewCounter } from "./stats/view-counter.ts";

handDown(features);

export class UserObject extends ObjectBase {
  override fetch(request: Request): Promise<Response> {
    return answerInObject(app.fetch, request, this.env, this.ctx);
  }
}

export default {
  fetch: app.fetch,
  queue: consumeJobs,
  scheduled: (_controller: ScheduledController, env: Env): Promise<void> => runChores(env),
} satisfies ExportedHandler<Env, JobMessage>;
