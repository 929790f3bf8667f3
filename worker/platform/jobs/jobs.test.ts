import { runDurableObjectAlarm, runInDurableObject } from "cloudflare:test";
import { describe, expect, test, vi } from "vitest";
import { DAY, HOUR, MINUTE } from "#core/units.ts";
import {
  author,
  db,
  env,
  jobsDone,
  password,
  runCron,
  skipToAlarm,
  travel,
  until,
  watch,
  withFeature,
} from "../../testing/site.ts";
import { eachAlone } from "../chores.ts";
import { objectOf, SITE } from "../objects/address.ts";
import { plainJob } from "./plain-job.ts";

const DAILY =
  "D1_ERROR: Your account has exceeded D1's free tier daily row write limit. Upgrade to a paid plan.";
const TOO_HEAVY = "D1_ERROR: D1 DB exceeded its CPU time limit and was reset.";

/** A job that counts to its input, and does `also` at each step. */
function counting(also = (_context) => {}, options = {}) {
  const job = plainJob({
    kind: "count",
    ...options,
    async step(context, total, at) {
      const done = (at ?? 0) + 1;
      return { checkpoint: done < total ? done : null, progress: { done, total }, ...also(context) };
    },
  });
  withFeature({ jobs: [job] });
  return job;
}

const shown = async (user, path = "/api/me/tasks") => (await user.api("GET", `${path}?kind=count`)).items[0];

/** Fails the job's calls to D1 for as long as `lasts` says, with the clock a day ahead so that only the test rings the alarm. */
function breakDatabase(message, lasts) {
  travel(DAY);
  watch.before = ({ invocation, service }) => {
    if (invocation === "alarm" && service === "D1" && lasts()) throw new Error(message);
  };
}

async function runToEnd(user) {
  while (["queued", "running"].includes((await shown(user)).status)) await skipToAlarm(user.id);
  const ended = await shown(user);
  await skipToAlarm(user.id);
  return ended;
}

describe("one kind of task", () => {
  test("a user's is started, shown and kept from others", async () => {
    const [alice, bob] = [await author(), await author("bob")];
    const id = await counting().start(env, db, alice.id, 3);
    await until(async () => (await shown(alice)).status === "succeeded");
    expect(await shown(alice)).toMatchObject({
      id,
      progress: { done: 3, total: 3 },
      waiting: null,
      errorCode: null,
    });
    expect(await shown(bob)).toBeUndefined();
    expect((await bob.call("POST", "/api/me/tasks/cancel", { kind: "count", id })).status).toBe(404);
    expect((await alice.call("POST", "/api/me/tasks/cancel", { kind: "count", id })).status).toBe(409);
    await jobsDone(alice.id);
  });

  test("the site's is the admin's to see and cancel, even in a pause, and asking twice starts one", async () => {
    const admin = await author("admin", { role: "admin" });
    const job = counting(() => ({ pause: HOUR }));
    const id = await job.start(env, db, SITE, 3);
    expect(await job.start(env, db, SITE, 3)).toBe(id);
    await until(async () => (await shown(admin, "/api/admin/tasks")).status === "running");
    await runDurableObjectAlarm(objectOf(env, SITE));
    await admin.api("POST", "/api/admin/tasks/cancel", { kind: "count", id });
    await jobsDone(SITE);
    expect(await shown(admin, "/api/admin/tasks")).toMatchObject({
      status: "failed",
      errorCode: "TASK_CANCELLED",
      progress: { done: 1 },
    });
  });

  test("exports are listed and cancelled like any other", async () => {
    const alice = await author();
    travel(DAY);
    const { taskId } = await alice.api("POST", "/api/me/export/request");
    await alice.api("POST", "/api/me/tasks/cancel", { kind: "export", id: taskId });
    const [task] = (await alice.api("GET", "/api/me/tasks")).items;
    const [exported] = (await alice.api("GET", "/api/me/export/tasks")).items;
    expect(task).toMatchObject({
      kind: "export",
      status: "failed",
      errorCode: "EXPORT_CANCELLED",
      errorMessage: exported.errorMessage,
    });
    expect(task.errorMessage).toMatch(/cancelled/);
  });

  test("the cron revives one that its object has lost", async () => {
    const alice = await author();
    let pause = HOUR;
    const id = await counting(() => ({ pause })).start(env, db, alice.id, 2);
    const status = () => env.DB.prepare("select status from tasks where id = ?").bind(id).first("status");
    await until(async () => (await status()) === "running");
    await runInDurableObject(
      objectOf(env, alice.id),
      (_, state) => void state.storage.sql.exec("delete from jobs"),
    );
    pause = 0;
    await runCron();
    await jobsDone(alice.id);
    expect(await status()).toBe("succeeded");
  });

  test("leaving stops and removes a user's", async () => {
    const alice = await author();
    await author("admin", { role: "admin" });
    await counting(() => ({ pause: HOUR })).start(env, db, alice.id, 9);
    await alice.api("DELETE", "/api/me", { password });
    const left = (table, column) =>
      env.DB.prepare(`select count(*) as n from ${table} where ${column} = ?`).bind(alice.id).first("n");
    await until(async () => (await left("users", "id")) === 0);
    expect(await left("tasks", "user_id")).toBe(0);
  });
});

describe("when the platform fails", () => {
  test("an outage of three hours is waited out, ever more slowly, and shows as waiting", async () => {
    const alice = await author();
    const endsAt = Date.now() + DAY + 3 * HOUR;
    breakDatabase("D1_ERROR: D1 DB is overloaded. Too many requests queued.", () => Date.now() < endsAt);
    await counting().start(env, db, alice.id, 2);
    const waits = [];
    while (Date.now() < endsAt - 20 * MINUTE) waits.push(await skipToAlarm(alice.id));
    expect(waits.length).toBeLessThan(50);
    expect(Math.round(Math.max(...waits) / MINUTE)).toBe(15);
    expect(await shown(alice)).toMatchObject({ status: "queued", waiting: { cause: "OUTAGE" } });
    expect(await runToEnd(alice)).toMatchObject({ status: "succeeded", waiting: null });
  });

  test("a step that meets an outage for more than a day fails, and says why", async () => {
    const alice = await author();
    travel(DAY);
    await counting(() => {
      throw new Error("Network connection lost.");
    }).start(env, db, alice.id, 1);
    await skipToAlarm(alice.id);
    vi.setSystemTime(Date.now() + DAY + MINUTE);
    expect(await runToEnd(alice)).toMatchObject({ status: "failed", errorCode: "UNAVAILABLE" });
  });

  test("the daily limit is waited out until midnight UTC, and the admin is told", async () => {
    const alice = await author("alice", { role: "admin" });
    const midnight = (Math.floor(Date.now() / DAY) + 3) * DAY;
    breakDatabase(DAILY, () => Date.now() < midnight);
    vi.setSystemTime(midnight - 11.5 * HOUR);
    await counting().start(env, db, alice.id, 2);
    await skipToAlarm(alice.id);
    expect(await shown(alice)).toMatchObject({ waiting: { cause: "DAILY_LIMIT" } });
    expect((await alice.api("GET", "/api/admin/health")).limitsMet).toContainEqual({
      limit: "DAILY_LIMIT",
      lastAt: expect.any(String),
    });
    expect(await runToEnd(alice)).toMatchObject({ status: "succeeded" });
    expect(Date.now() - midnight).toBeLessThan(10 * MINUTE);
  });

  test.each([
    [true, [1, 0.5, 0.25], "succeeded", null],
    [undefined, [1], "failed", "QUERY_TOO_HEAVY"],
  ])(
    "a step that resets D1 is never made again unchanged (shrinks: %s)",
    async (shrinks, tried, status, errorCode) => {
      const alice = await author();
      const shares = [];
      const step = ({ share }) => {
        shares.push(share);
        if (share > 0.25) throw new Error(TOO_HEAVY);
      };
      await counting(step, { shrinks }).start(env, db, alice.id, 1);
      await until(async () => (await shown(alice)).status === status);
      expect([shares, (await shown(alice)).errorCode]).toEqual([tried, errorCode]);
      await jobsDone(alice.id);
    },
  );

  test("no alarm is set for exactly now", async () => {
    const alice = await author();
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + DAY });
    const object = objectOf(env, alice.id);
    await object.startJob({ kind: "count", userId: alice.id, taskId: 1 });
    expect(await runInDurableObject(object, (_, state) => state.storage.getAlarm())).toBeGreaterThan(
      Date.now(),
    );
  });
});

test("a chore that fails, or one item of it, stops no other", async () => {
  const done = [];
  const tidy = async (item) => {
    if (item === 2) throw new Error("Stuck");
  };
  withFeature({
    chores: {
      broken: () => Promise.reject(new Error("Stuck")),
      next: async () => void done.push(...(await eachAlone([1, 2, 3], tidy))),
    },
  });
  const before = new Date().toISOString();
  await runCron();
  expect(done).toEqual([1, 3]);
  expect((await (await author()).api("GET", "/api/health")).cronRanAt >= before).toBe(true);
});
