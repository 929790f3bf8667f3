import worker, { UserObject as RealUserObject } from "../index.ts";
import { invocation, strictBindings, strictFetch } from "./production-rules.ts";

// The tests run this in place of the Worker's entry: the same code, held to production's rules.

globalThis.fetch = strictFetch;

export class UserObject extends RealUserObject {
  constructor(state, env) {
    super(state, strictBindings(env));
  }
  save(...values) {
    return invocation("save", () => super.save(...values));
  }
  chore(name) {
    return invocation("cron", () => super.chore(name));
  }
  alarm() {
    return invocation("alarm", () => super.alarm());
  }
}

const strict = (handler, name) => (event, env, context) =>
  invocation(name(event), () => worker[handler](event, strictBindings(env), context));

export default {
  fetch: strict("fetch", (request) => `${request.method} ${new URL(request.url).pathname}`),
  queue: strict("queue", () => "queue"),
  scheduled: strict("scheduled", () => "cron"),
};
