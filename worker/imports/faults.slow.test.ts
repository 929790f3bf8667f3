import { abortAllDurableObjects } from "cloudflare:test";
import { expect, test } from "vitest";
import { author, jobsDone, runCron, until, watch } from "../testing/site.ts";
import { archiveOf, furnish, furnished } from "./testing/archives.ts";
import {
  ended,
  image,
  nothing,
  page,
  rows,
  runImport,
  send,
  strayObjects,
  undo,
  zip,
} from "./testing/imports.ts";
import { wxr } from "./testing/wordpress.ts";

const items = [
  {
    id: 1,
    body: '<img src="https://old.example/wp-content/uploads/a.gif"> [unknown]',
    comments: [{ id: 1 }, { id: 2, parent: 1 }],
  },
  { id: 2, slug: "post-1", body: '<a href="https://old.example/?p=1">back</a>' },
];
const wordpress = () => zip({ "inner.zip": zip({ "export.xml": wxr(items), "uploads/a.gif": image() }) });

async function satchel() {
  const alice = await author();
  await furnish(alice);
  return archiveOf(alice);
}

/** All that the account holds, apart from ids and its name. */
async function holdings(user) {
  const queries = [
    "select slug, status, version, deleted_at from posts",
    "select version, body_markdown from revisions",
    "select filename, sha256 from media",
    "select body, parent_id is null as top from comments",
    "select title, body_markdown from timeline_events",
    "select content, version from quick_notes",
    "select bio, phone, time_zone from profiles",
    "select path, 0 from redirects",
    "select tag, posts from post_tallies",
    "select bytes, 0 from media_totals",
  ];
  const all = await Promise.all(
    queries.map((query) => rows(`${query} where user_id = ? order by 1, 2`, user.id)),
  );
  const text = JSON.stringify([all, await strayObjects(user)]);
  return text.replaceAll(/media\/\d+/g, "media/N").replaceAll(`@${user.username}`, "@user");
}

const reportOf = (task, user) =>
  JSON.stringify(task.report, (key, value) => (key === "postId" || key === "url" ? undefined : value))
    .replaceAll(user.username, "user")
    .replaceAll(/media\/\d+/g, "media/N");

const landsStep = ({ invocation, sql }) =>
  invocation === "alarm" && sql?.includes('update "user_import_tasks" set "status"');

/**
 * Has one call fail in every step, and counts the faults. With a number, that call of the step is made and its
 * answer lost; with `batch`, the step's write to D1 is refused.
 */
function failInEachStep(which) {
  let [calls, failed, faults] = [0, false, 0];
  function fail() {
    failed = true;
    faults++;
    throw new Error("A fault for the test");
  }
  watch.before = (call) => which === "batch" && !failed && landsStep(call) && fail();
  watch.after = (call) => {
    if (call.invocation === "alarm" && !failed && calls++ === which) fail();
    if (landsStep(call)) [calls, failed] = [0, false];
  };
  return () => faults;
}

test.each([
  ["WordPress", wordpress],
  ["a restore", satchel],
])(
  "%s comes out the same with a fault at any call of any step",
  async (_, make) => {
    const source = await make();
    const calm = await author("calm");
    const expected = [reportOf(await runImport(calm, source), calm), await holdings(calm)];
    async function faultsWith(which) {
      const user = await author("shaken");
      const counted = failInEachStep(which);
      const task = await runImport(user, source);
      watch.before = watch.after = undefined;
      expect([reportOf(task, user), await holdings(user)], `call ${which}`).toEqual(expected);
      return counted();
    }
    expect(await faultsWith("batch")).toBeGreaterThan(8);
    let which = 0;
    while ((await faultsWith(which)) > 0) which++;
    expect(which).toBeGreaterThan(4);
  },
  300_000,
);

test("a replace and its undo come out the same with a fault at any call of any step", async () => {
  const alice = await author();
  const { post } = await furnish(alice);
  const first = await archiveOf(alice);
  await alice.api("PATCH", `/api/me/posts/${post.id}`, { slug: "renamed", bodyMarkdown: "Corrected." });
  await alice.api("DELETE", `/api/me/timeline/${(await alice.api("GET", "/api/me/timeline")).items[0].id}`);
  await alice.api("DELETE", `/api/me/comments/${(await alice.api("GET", "/api/me/comments")).items[0].id}`);
  await alice.api("PUT", "/api/me/quick-note", { content: "Another note" });
  const second = await archiveOf(alice);
  async function outcomeWith(which) {
    const user = await author("shaken");
    await runImport(user, first);
    const counted = failInEachStep(which);
    const task = await runImport(user, second, { mode: "replace" });
    const replaced = await holdings(user);
    const undone = await undo(user, task);
    watch.before = watch.after = undefined;
    // A draft's slug comes from its text, which holds an upload's id.
    const outcome = [reportOf(task, user), replaced, reportOf(undone, user), await holdings(user)];
    return { faults: counted(), outcome: outcome.join("\n").replace(/-[0-9a-f]{8}"/g, '"') };
  }
  const calm = await outcomeWith(-1);
  for (let which = 0, faults = 1; faults > 0; which++) {
    const shaken = await outcomeWith(which);
    expect(shaken.outcome, `call ${which}`).toBe(calm.outcome);
    ({ faults } = shaken);
  }
}, 300_000);

test("a restore that is cancelled after any step, and sent again, ends as one that never stopped", async () => {
  const source = await satchel();
  const calm = await author("calm");
  await runImport(calm, source);
  const expected = await holdings(calm);
  const user = await author("shaken");
  let made = 0;
  // Each try gets one step further than the last, on the same account, until one gets to the end.
  for (let steps = 7, status = "failed"; status === "failed"; steps++) {
    let seen = 0;
    watch.before = async (call) => {
      if (!landsStep(call) || ++seen !== steps) return;
      await rows(
        "update user_import_tasks set status = 'failed' where user_id = ? and status = 'running'",
        user.id,
      );
    };
    const task = await runImport(user, source);
    expect(await strayObjects(user)).toEqual([]);
    made += task.report.created.posts;
    ({ status } = task);
  }
  expect([await holdings(user), made]).toEqual([expected, furnished.posts]);
}, 300_000);

const post = page({});
const single = { filename: "a.md" };

function loseMessages() {
  watch.before = ({ service }) => {
    if (service === "Queue") throw new Error("The queue is down");
  };
}

const leaveStalled = (user) =>
  rows("update user_import_tasks set touched_at = '2020-01-01T00:00:00.000Z' where user_id = ?", user.id);

const statusOf = async (id) =>
  (await rows("select status from user_import_tasks where id = ?", id))[0].status;

test("a task whose message was lost is revived by the cron, or when its owner looks", async () => {
  loseMessages();
  const [alice, bob] = [await author(), await author("bob")];
  const [first, second] = [await send(alice, post, single), await send(bob, post, single)];
  await leaveStalled(alice);
  expect((await ended(alice, first)).status).toBe("succeeded");
  expect(await statusOf(second)).toBe("queued");
  await runCron();
  await until(async () => (await statusOf(second)) === "succeeded");
  await jobsDone(bob.id);
});

test("a task can be cancelled, once, and leaves nothing", async () => {
  loseMessages();
  const alice = await author();
  const id = await send(alice, post, single);
  const cancel = () => alice.call("POST", `/api/me/import/tasks/${id}/cancel`);
  expect((await cancel()).body.task).toMatchObject({ status: "failed", errorCode: "IMPORT_CANCELLED" });
  expect((await cancel()).status).toBe(409);
  expect((await ended(alice, id)).report.created).toEqual(nothing);
  expect(await strayObjects(alice)).toEqual([]);
});

test("an object that is reset in the middle of a step carries on from its checkpoint", async () => {
  const [calm, alice] = [await author("calm"), await author()];
  await runImport(calm, wordpress());
  let reached = false;
  watch.after = ({ sql }) => {
    if (!sql?.includes('insert into "posts"')) return;
    watch.after = undefined;
    reached = true;
    return new Promise(() => {});
  };
  const id = await send(alice, wordpress());
  await until(() => reached);
  await abortAllDurableObjects();
  await leaveStalled(alice);
  expect((await ended(alice, id)).status).toBe("succeeded");
  expect(await holdings(alice)).toBe(await holdings(calm));
});
