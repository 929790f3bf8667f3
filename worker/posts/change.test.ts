import { expect, test } from "vitest";
import { DAY, HOUR } from "#core/units.ts";
import { runImport } from "../imports/testing/imports.ts";
import { author, env, runCron, skipToAlarm, travel, until, watch, withFeature } from "../testing/site.ts";
import { postEvents } from "./change.ts";

function listen(user, more = {}) {
  const heard = [];
  const hear = async ({ userId }, events) => {
    more.before?.(events);
    if (userId === user.id) heard.push(...events);
  };
  withFeature({ listeners: [{ on: Object.values(postEvents), hear, ...more }] });
  return heard;
}

const stored = async (user) =>
  (
    await env.DB.prepare("select type, cause, due_at as dueAt from events where user_id = ?")
      .bind(user.id)
      .all()
  ).results;
const delivered = (user) => until(async () => (await stored(user)).length === 0);
const change = (user, post, fields) => user.api("PATCH", `/api/me/posts/${post.id}`, fields);
const inAnHour = () => new Date(Date.now() + HOUR).toISOString();

test("each way that a post comes and goes is heard once, in order, and a draft's changes never", async () => {
  const alice = await author();
  const heard = listen(alice);
  const post = await alice.post({ status: "draft" });
  await change(alice, post, { title: "Still a draft" });
  await change(alice, post, { status: "published" });
  await change(alice, post, { title: "Corrected" });
  await alice.api("DELETE", `/api/me/posts/${post.id}`);
  await alice.api("POST", `/api/me/posts/${post.id}/restore`);
  await change(alice, post, { status: "unlisted" });
  await change(alice, post, { title: "Unlisted" });
  await delivered(alice);
  expect(heard.map(({ type }) => type.slice("post.".length))).toEqual([
    "published",
    "edited",
    "withdrawn",
    "published",
    "withdrawn",
  ]);
  for (const event of heard) expect(event).toMatchObject({ subjectId: post.id, cause: "author" });
});

test("a scheduled post's event follows its date, and is heard when it appears, with no write", async () => {
  const alice = await author();
  const heard = listen(alice);
  travel(DAY);
  const post = await alice.post({ publishedAt: inAnHour() });
  const publishedAt = new Date(Date.now() + 5 * HOUR).toISOString();
  await change(alice, post, { publishedAt });
  expect(await stored(alice)).toEqual([{ type: "post.published", cause: "clock", dueAt: publishedAt }]);
  await skipToAlarm(alice.id);
  expect(heard).toEqual([]);
  await skipToAlarm(alice.id);
  expect(heard).toMatchObject([{ type: "post.published", cause: "clock" }]);
  expect(Math.abs(Date.now() - Date.parse(publishedAt))).toBeLessThan(HOUR / 10);
});

test("a scheduled post that goes back to being a draft is never announced as published", async () => {
  const alice = await author();
  const heard = listen(alice);
  await change(alice, await alice.post({ publishedAt: inAnHour() }), { status: "draft" });
  await delivered(alice);
  expect(heard).toMatchObject([{ type: "post.unscheduled", cause: "author" }]);
});

test("a save that is refused stores no event", async () => {
  const alice = await author();
  const heard = listen(alice);
  await alice.post({ slug: "tea", status: "draft" });
  await expect(alice.post({ slug: "tea" })).rejects.toThrow("SLUG_TAKEN");
  expect([await stored(alice), heard]).toEqual([[], []]);
});

test("an import's posts have it as their cause", async () => {
  const alice = await author();
  const heard = listen(alice);
  await runImport(alice, "---\ntitle: Tea\ndate: 2020-01-02\n---\nWords.", { filename: "tea.md" });
  await delivered(alice);
  expect(heard).toMatchObject([{ type: "post.published", cause: "import" }]);
});

test("an event whose object was never woken is delivered by the cron", async () => {
  const alice = await author();
  const heard = listen(alice);
  watch.before = ({ method }) => {
    if (method === "deliverEvents") throw new Error("Gone");
  };
  await alice.post();
  watch.before = undefined;
  expect([(await stored(alice)).length, heard]).toEqual([1, []]);
  await runCron();
  await delivered(alice);
  expect(heard).toHaveLength(1);
});

test("an event that a listener cannot take holds up no other, and is given up in the end", async () => {
  const alice = await author();
  travel(DAY);
  let bad = { id: 0 };
  const before = (events) => {
    if (events.some(({ subjectId }) => subjectId === bad.id)) throw new Error("Cannot");
  };
  const heard = listen(alice, { before });
  bad = await alice.post();
  const good = await alice.post();
  while ((await stored(alice)).length > 0) await skipToAlarm(alice.id);
  expect(heard.map(({ subjectId }) => subjectId)).toEqual([good.id]);
});
