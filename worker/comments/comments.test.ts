import { expect, test } from "vitest";
import { limits } from "#core/limits.ts";
import { DAY, MINUTE } from "#core/units.ts";
import { author, travel, visitor } from "../testing/site.ts";

let guests = 0;
const guest = () => visitor({ "CF-Connecting-IP": `198.51.100.${++guests}` });
const say = (who, post, fields = {}) =>
  who.call("POST", `/api/posts/${post.id}/comments`, { body: "Hello", authorName: "Guest", ...fields });
const said = async (...values) => (await say(...values)).body.comment;
const received = async (who, query = "") =>
  (await who.api("GET", `/api/me/comments?pageSize=100${query}`)).items;
const waiting = async (who) => (await who.api("GET", "/api/me")).pendingComments;

test("a guest's comment waits for the author, and a member's does not", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const post = await alice.post();
  const reply = await say(guest(), post, { body: "**Hi** <script>\r\nthere", authorEmail: "g@example.com" });
  expect(reply).toMatchObject({ status: 201, body: { comment: { status: "pending", authorName: "Guest" } } });
  expect(JSON.stringify(reply.body)).not.toMatch(/g@example|198\.51/);
  expect(reply.body.comment.html).toContain("<strong>Hi</strong> &lt;script");
  expect(await said(bob, post, { authorName: "Alice" })).toMatchObject({
    status: "approved",
    authorName: bob.username,
  });

  expect(await waiting(alice)).toBe(1);
  expect(await received(alice, "&status=pending")).toMatchObject([
    {
      writer: "guest",
      authorEmail: "g@example.com",
      authorIp: `198.51.100.${guests}`,
      post: { url: post.url },
    },
  ]);
  expect(await received(bob)).toEqual([]);
  const path = `/api/me/comments/${reply.body.comment.id}`;
  expect((await bob.call("PATCH", path, { status: "approved" })).status).toBe(404);
  expect((await bob.call("DELETE", path)).status).toBe(404);
  expect((await alice.api("PATCH", path, { status: "approved" })).comment.status).toBe("approved");
  expect(await waiting(alice)).toBe(0);
});

test("bad input is refused and keeps nothing", async () => {
  const alice = await author();
  const [post, other] = [await alice.post(), await alice.post()];
  const elsewhere = await said(alice, other);
  const bad = [
    { body: " \n" },
    { body: 1 },
    { body: "x".repeat(limits.commentCharacters + 1) },
    { authorName: " \u202e" },
    { authorName: undefined },
    { authorEmail: "nobody" },
    { parentId: elsewhere.id },
    { parentId: 987654321 },
  ];
  for (const fields of bad)
    expect((await say(guest(), post, fields)).status, JSON.stringify(fields)).toBe(400);
  expect(await received(alice)).toHaveLength(1);
});

test("a post that a stranger cannot read answers as one that does not exist", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const trashed = await alice.post();
  await alice.api("DELETE", `/api/me/posts/${trashed.id}`);
  const hidden = [
    trashed,
    await alice.post({ status: "draft", commentsOpen: false }),
    await alice.post({ status: "private" }),
    await alice.post({ publishedAt: new Date(Date.now() + DAY).toISOString() }),
  ];
  const absent = await say(guest(), { id: 987654321 });
  expect(absent.status).toBe(404);
  for (const post of hidden) {
    for (const who of [guest(), bob])
      expect(await say(who, post)).toMatchObject({ status: 404, body: absent.body });
  }
  const unlisted = await alice.post({ status: "unlisted", commentsOpen: false });
  const sayAt = (who, postSlug) =>
    who.call("POST", `/api/posts/${unlisted.id}/comments`, { body: "Hi", authorName: "G", postSlug });
  for (const who of [guest(), bob])
    for (const slug of [undefined, "a-guess"])
      expect(await sayAt(who, slug)).toMatchObject({ status: 404, body: absent.body });
  await alice.api("PATCH", `/api/me/posts/${unlisted.id}`, { commentsOpen: true });
  expect((await sayAt(guest(), unlisted.slug)).status).toBe(201);
});

test("closed comments take no more, but for the author's replies", async () => {
  const alice = await author();
  const post = await alice.post();
  const { id } = await said(guest(), post);
  await alice.api("PATCH", `/api/me/posts/${post.id}`, { commentsOpen: false });
  expect((await alice.api("POST", `/api/me/comments/${id}/reply`, { body: "Thanks" })).comment.parentId).toBe(
    id,
  );
  expect(await say(guest(), post)).toMatchObject({
    status: 403,
    body: { error: { code: "COMMENTS_CLOSED" } },
  });
});

test("only the author can answer a waiting comment, which approves it", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const post = await alice.post();
  const { id: parentId } = await said(guest(), post);
  expect((await say(bob, post, { parentId })).status).toBe(400);
  expect(await said(alice, post, { parentId })).toMatchObject({ parentId });
  expect(await waiting(alice)).toBe(0);
});

test("a thread stops getting deeper at its limit, and outlives a deleted parent", async () => {
  const alice = await author();
  const post = await alice.post();
  const line = [];
  for (let level = 0; level <= limits.commentDepth; level++)
    line.push(await said(alice, post, { parentId: line.at(-1)?.id }));
  expect(line.at(-1).parentId).toBe(line.at(-2).parentId);
  expect(line.at(-2).parentId).toBe(line.at(-3).id);

  await alice.api("DELETE", `/api/me/comments/${line[2].id}`);
  await alice.api("DELETE", `/api/me/comments/${line[0].id}`);
  const parents = new Map((await received(alice)).map(({ id, parentId }) => [id, parentId]));
  expect(parents.size).toBe(line.length - 2);
  expect([parents.get(line[1].id), parents.get(line[3].id)]).toEqual([null, line[1].id]);
});

test("a member can take back their own comment", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const { id } = await said(bob, await alice.post());
  await bob.api("DELETE", `/api/me/comments/${id}`);
  expect(await received(alice)).toEqual([]);
});

test("the honeypot is answered as usual and keeps nothing", async () => {
  const alice = await author();
  const reply = await say(guest(), await alice.post(), { honeypot: "https://spam.example" });
  expect(reply).toMatchObject({ status: 201, body: { comment: { status: "pending" } } });
  expect(await received(alice)).toEqual([]);
});

test("one address is slowed down, and its spam goes in one step", async () => {
  const alice = await author();
  const [post, spammer] = [await alice.post(), guest()];
  const spam = [];
  while (spam.length < limits.guestCommentsPerMinute) spam.push((await said(spammer, post)).id);
  const refused = await say(spammer, post);
  expect([refused.status, Number(refused.headers.get("Retry-After")) > 0]).toEqual([429, true]);
  const unread = await said(guest(), post);
  await alice.api("POST", "/api/me/comments/delete-pending", { upTo: spam.at(-1) });
  expect(await received(alice)).toMatchObject([{ id: unread.id }]);
  travel(MINUTE);
  expect((await say(spammer, post)).status).toBe(201);
});

test("comments on a post in the trash wait there with it", async () => {
  const alice = await author();
  const post = await alice.post();
  await say(guest(), post);
  await alice.api("DELETE", `/api/me/posts/${post.id}`);
  expect([await waiting(alice), await received(alice)]).toEqual([0, []]);
  await alice.api("POST", `/api/me/posts/${post.id}/restore`);
  expect(await waiting(alice)).toBe(1);
});
