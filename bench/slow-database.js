// Wraps the Worker and its objects for the benchmark, adding to each call to D1 the milliseconds last sent to /__delay.
import worker, { UserObject as RealUserObject } from "./index.js";

export * from "./index.js";

let delay = 0;

const late = async (call) => {
  if (delay) await scheduler.wait(delay);
  return call();
};

const statement = (real) => ({
  real,
  bind: (...values) => statement(real.bind(...values)),
  all: () => late(() => real.all()),
  raw: () => late(() => real.raw()),
});

const slowed = (env) => ({
  ...env,
  DB: {
    prepare: (query) => statement(env.DB.prepare(query)),
    batch: (statements) => late(() => env.DB.batch(statements.map(({ real }) => real))),
  },
});

export class UserObject extends RealUserObject {
  constructor(state, env) {
    super(state, slowed(env));
  }
}

export default {
  ...worker,
  fetch(request, env, context) {
    const { pathname, search } = new URL(request.url);
    if (pathname !== "/__delay") return worker.fetch(request, slowed(env), context);
    delay = Number(search.slice(1));
    return new Response();
  },
};
