import { AsyncLocalStorage } from "node:async_hooks";

const MiB = 1024 * 1024;

/** The Free plan's counts for one invocation, and D1's and R2's sizes. The local runtime enforces few of them. */
const allowed = {
  d1Statements: 50,
  cloudflareCalls: 1000,
  outsideCalls: 50,
  openConnections: 6,
  parameters: 100,
  statementBytes: 100_000,
  valueBytes: 2_000_000,
  keyBytes: 1024,
  keysInOneCall: 1000,
  parts: 10_000,
  objectBytes: 5 * 1024 * MiB,
  messageBytes: 128_000,
};

const invocations = new AsyncLocalStorage();

/** What the Worker did through its bindings. A test fails if it leaves anything in `broken`. */
export const watch = {
  broken: [],
  /** Called before each call with `{invocation, service, method, sql?, session?, key?}`. Throwing makes the call fail. */
  before: undefined,
  /** Called after each call that worked, also with its result. Throwing loses its answer. */
  after: undefined,
};

function hold(invocation, rule, amount) {
  if (amount > allowed[rule]) watch.broken.push(`${invocation.name}: ${rule} ${amount} > ${allowed[rule]}`);
}

function count(invocation, rule, amount = 1) {
  invocation[rule] = (invocation[rule] ?? 0) + amount;
  hold(invocation, rule, invocation[rule]);
}

/** Runs `action` as one invocation, with its own counts. */
export function invocation(name, action) {
  return invocations.run({ name }, action);
}

async function call(details, action, check = () => {}) {
  const current = invocations.getStore();
  if (!current) return action();
  count(current, details.service === "fetch" ? "outsideCalls" : "cloudflareCalls");
  check(current);
  const seen = { invocation: current.name, ...details };
  await watch.before?.(seen);
  count(current, "openConnections");
  const result = await Promise.resolve(action()).finally(() => count(current, "openConnections", -1));
  await watch.after?.(seen, result);
  return result;
}

const size = (value) => (typeof value === "string" ? Buffer.byteLength(value) : (value?.byteLength ?? 8));

function checkStatements(current, statements) {
  count(current, "d1Statements", statements.length);
  for (const { sql, values } of statements) {
    hold(current, "statementBytes", size(sql));
    hold(current, "parameters", values.length);
    for (const value of values) hold(current, "valueBytes", size(value));
  }
}

function sendToD1(method, session, statements, action) {
  const details = {
    service: "D1",
    method,
    session,
    statements,
    sql: statements.map(({ sql }) => sql).join(";\n"),
  };
  return call(details, action, (current) => checkStatements(current, statements));
}

function strictD1(real, session) {
  const statement = (inner, sql, values) => {
    const sending = (method) => () => sendToD1(method, session, [{ sql, values }], () => inner[method]());
    const bind = (...bound) => statement(inner.bind(...bound), sql, bound);
    return { inner, sql, values, bind, all: sending("all"), run: sending("run"), raw: sending("raw") };
  };
  return {
    prepare: (sql) => statement(real.prepare(sql), sql, []),
    batch: (all) => sendToD1("batch", session, all, () => real.batch(all.map(({ inner }) => inner))),
    withSession: (start) => strictD1(real.withSession(start), start),
    getBookmark: () => real.getBookmark?.(),
  };
}

function strictUpload(real) {
  const send = (method, values, check) =>
    call({ service: "R2", method, key: real.key }, () => real[method](...values), check);
  return {
    key: real.key,
    uploadId: real.uploadId,
    uploadPart: (number, ...rest) =>
      send("uploadPart", [number, ...rest], (now) => hold(now, "parts", number)),
    complete: (parts) => send("complete", [parts]),
    abort: () => send("abort", []),
  };
}

function strictR2(real) {
  const sending =
    (method) =>
    (key, ...rest) =>
      call(
        { service: "R2", method, key },
        () => real[method](key, ...rest),
        (current) => {
          const keys = [key].flat();
          hold(current, "keysInOneCall", method === "list" ? key?.limit : keys.length);
          for (const one of keys) hold(current, "keyBytes", size(one));
          if (method === "put") hold(current, "objectBytes", size(rest[0]));
        },
      );
  return {
    ...Object.fromEntries(
      ["head", "get", "put", "delete", "list"].map((method) => [method, sending(method)]),
    ),
    createMultipartUpload: async (...values) =>
      strictUpload(await sending("createMultipartUpload")(...values)),
    resumeMultipartUpload: (key, id) => strictUpload(real.resumeMultipartUpload(key, id)),
  };
}

export const offloadedWith = new Map();

function marked(env, request, init) {
  const copy = new Request(request, init);
  const mark = crypto.randomUUID();
  copy.headers.set("Test-Offload", mark);
  offloadedWith.set(mark, strictBindings(env));
  return copy;
}

function strictObjects(real, env) {
  const stub = (inner, key) =>
    new Proxy(
      {},
      {
        get:
          (_, method) =>
          (...values) =>
            call({ service: "DO", method, key }, () =>
              method === "fetch" ? inner.fetch(marked(env, ...values)) : inner[method](...values),
            ),
      },
    );
  return { getByName: (name) => stub(real.getByName(name), name) };
}

export function strictBindings(env) {
  const send = (message) =>
    call(
      { service: "Queue", method: "send" },
      () => env.JOBS.send(message),
      (current) => hold(current, "messageBytes", size(JSON.stringify(message))),
    );
  return {
    ...env,
    DB: strictD1(env.DB),
    BUCKET: strictR2(env.BUCKET),
    USER_OBJECT: strictObjects(env.USER_OBJECT, env),
    JOBS: { send },
    // Read at each use, because an object outlives the test that made it.
    get SMTP_URL() {
      return outside.smtp?.url;
    },
    get MAIL_FROM() {
      return outside.smtp?.from;
    },
    get MAIL_NETWORK() {
      return outside.smtp;
    },
  };
}

/** Stands in for every server outside. No test reaches a real one. */
export const outside = { answer: undefined, smtp: undefined };

export function strictFetch(input, init) {
  const request = new Request(input, init);
  return call({ service: "fetch", method: request.method, key: request.url }, async () => {
    if (!outside.answer) throw new Error("No outside server is set up for this test");
    return outside.answer(request);
  });
}
