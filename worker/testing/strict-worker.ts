import worker, { UserObject as RealUserObject, ViewCounter as RealViewCounter } from "../index.ts";
import { invocation, offloadedWith, strictBindings, strictFetch } from "./production-rules.ts";

// The tests run this in place of the Worker's entry: the same code, held to production's rules.

globalThis.fetch = strictFetch;

const requestName = (request) => `${request.method} ${new URL(request.url).pathname}`;

export class UserObject extends RealUserObject {
  constructor(state, env) {
    super(state, strictBindings(env));
  }
  save(...values) {
    return invocation("save", () => super.save(...values));
  }
  fetch(request) {
    // A test may give a request variables of its own, which on Cloudflare the object would have too.
    const env = offloadedWith.get(request.headers.get("Test-Offload")) ?? this.env;
    offloadedWith.delete(request.headers.get("Test-Offload"));
    return invocation(requestName(request), () => super.fetch.call({ env, ctx: this.ctx }, request));
  }
  chore(name) {
    return invocation("cron", () => super.chore(name));
  }
  alarm() {
    return invocation("alarm", () => super.alarm());
  }
}

export class ViewCounter extends RealViewCounter {
  constructor(state, env) {
    super(state, strictBindings(env));
  }
  store() {
    return invocation("views", () => super.store());
  }
}

const strict = (handler, name) => (event, env, context) =>
  invocation(name(event), () => worker[handler](event, strictBindings(env), context));

export default {
  fetch: strict("fetch", requestName),
  queue: strict("queue", () => "queue"),
  scheduled: strict("scheduled", () => "cron"),
};
