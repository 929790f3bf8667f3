import { expect, test } from "vitest";
import { SatchelError } from "#core/errors.ts";
import { limits } from "#core/limits.ts";
import { HOUR, MINUTE } from "#core/units.ts";
import { aroundSteps, ended, startExport } from "../exports/testing/exports.ts";
import { author, db, password, travel, until, visitor } from "../testing/site.ts";
import { outbox } from "./table.ts";
import { linkIn, mailServer, press, publisher, recipients, tick } from "./testing/mail.ts";

const comment = async (post, fields = {}, writer = visitor()) =>
  (
    await writer.api("POST", `/api/posts/${post.id}/comments`, {
      body: "Hello",
      authorName: "Guest",
      ...fields,
    })
  ).comment;

async function confirmed(server, user) {
  await user.api("POST", "/api/me/mail/confirm");
  await press(linkIn((await server.take())[0], "confirm-address"));
  return user;
}

test("an author who has chosen no language is told in the one that they write in", async () => {
  const server = await mailServer();
  const alice = await publisher();
  await comment(await alice.post({ title: "冬至", bodyMarkdown: "冬至这天，适合泡一壶老白茶。" }));
  expect((await server.take())[0].subject).toContain("新评论");
});

test("an author hears of the first comment at once, and of a wave in one mail an hour later", async () => {
  const server = await mailServer();
  const alice = await publisher();
  const post = await alice.post({ title: "<b>Tea</b>" });
  await comment(post, {}, alice);
  await comment(post, { authorName: "<i>Mallory</i>", body: "[click](https://evil.example) <img src=x>" });
  const [first, ...others] = await server.take();
  expect([first.recipient, first.subject, others]).toEqual([
    alice.email,
    `A new comment on ${alice.username}`,
    [],
  ]);
  expect(first.text).toContain("<i>Mallory</i> on “<b>Tea</b>”, waiting for approval");
  expect(first.html).not.toMatch(/<(i|b|img)\b|href="https:\/\/evil/);

  const wave = [];
  for (let count = 0; count < 14; count++) wave.push(await comment(post));
  await alice.api("DELETE", `/api/me/comments/${wave[0].id}`);
  await alice.api("PATCH", `/api/me/comments/${wave[1].id}`, { status: "approved" });
  expect(await server.take()).toEqual([]);
  travel(HOUR + MINUTE);
  await tick();
  const later = await server.take();
  expect(later).toMatchObject([
    { subject: `12 new comments on ${alice.username}`, text: expect.stringContaining("And 2 more.") },
  ]);

  await press(linkIn(first, "unsubscribe-comments"));
  expect((await alice.api("GET", "/api/me/mail")).mail).toMatchObject({
    commentNotices: false,
    backupNotices: true,
  });
});

test("an author who is not an admin is told only at an address that is confirmed, current and good", async () => {
  const server = await mailServer();
  const bob = await author("bob");
  const post = await bob.post();
  const state = async () => (await bob.api("GET", "/api/me/mail")).mail.address;
  await comment(post);
  expect(await server.take()).toEqual([]);
  await confirmed(server, bob);
  expect(await state()).toBe("confirmed");
  server.answer = (stage) => (stage === "RCPT" ? "550 No such user" : undefined);
  await comment(post);
  await server.take();
  expect(await state()).toBe("bounced");
  await bob.api("PUT", "/api/me/email", { password, email: `new-${bob.email}` });
  expect(await state()).toBe("unconfirmed");
});

test("a failed backup is told once a day, until the link in the mail switches that off", async () => {
  const server = await mailServer();
  const alice = await publisher();
  aroundSteps(() => Promise.reject(new SatchelError(400, "BROKEN", { en: "Broken", zh: "坏了" })));
  async function fail() {
    expect((await ended(alice, await startExport(alice))).status).toBe("failed");
    return server.take();
  }
  const [mail] = await fail();
  expect(mail.subject).toBe(`A backup of ${alice.username} failed`);
  expect(await fail()).toEqual([]);
  await press(linkIn(mail, "unsubscribe-backups"));
  await db.delete(outbox);
  expect(await fail()).toEqual([]);
});

test("a commenter who asked and confirmed hears of each approved reply once, until they stop it", async () => {
  const server = await mailServer();
  const bob = await author("bob");
  const post = await bob.post({ title: "茶" });
  const email = `guest${bob.id}@example.com`;
  const approve = ({ id }) => bob.api("PATCH", `/api/me/comments/${id}`, { status: "approved" });
  const reply = ({ id }, body) => bob.api("POST", `/api/me/comments/${id}/reply`, { body });
  const refused = await visitor().call("POST", `/api/posts/${post.id}/comments`, {
    body: "Hi",
    authorName: "G",
    mailReplies: true,
  });
  expect(refused.status).toBe(400);
  await reply(await comment(post, { authorEmail: `quiet-${email}` }), "Unasked");
  const asked = await comment(
    post,
    { authorEmail: email, mailReplies: true, body: "Buy pills" },
    visitor({ "Accept-Language": "zh" }),
  );
  await reply(asked, "Early");
  const mails = await server.take();
  expect(recipients(mails)).toEqual([email]);
  expect(mails[0].text).not.toMatch(/pills|Early/);

  await press(linkIn(mails[0], "confirm-replies"));
  const [early] = await server.take();
  expect(early).toMatchObject({
    subject: `${bob.username} 回复了你在《茶》下的评论`,
    text: expect.stringContaining("Early"),
  });
  const pending = await comment(post, { parentId: asked.id, body: "From a guest" });
  await approve(await comment(post, { parentId: asked.id, authorEmail: email.toUpperCase() }));
  expect(await server.take()).toEqual([]);
  await approve(pending);
  await approve(pending);
  expect(await server.take()).toMatchObject([
    { text: expect.stringContaining(`${post.url}#comment-${pending.id}`) },
  ]);

  await reply(await comment(post, { authorEmail: email, mailReplies: true }), "No second confirmation");
  expect(await server.take()).toMatchObject([{ text: expect.stringContaining("No second confirmation") }]);
  await press(linkIn(early, "unsubscribe-replies"));
  await reply(asked, "Late");
  expect(await server.take()).toEqual([]);
});

test("a reset link goes only to a confirmed address, works once, and the answer tells nothing", async () => {
  const server = await mailServer();
  const [bob, admin] = [await confirmed(server, await author("bob")), await publisher()];
  const forgot = (login) => visitor().call("POST", "/api/auth/forgot", { login });
  const reset = (mail) => {
    const token = new URL(linkIn(mail, "reset")).searchParams.get("token");
    return visitor().call("POST", "/api/auth/reset", { token, password: "a new password" });
  };
  for (const login of ["nobody@example.com", admin.email, bob.email.toUpperCase()]) {
    expect(await forgot(login)).toMatchObject({ status: 204, body: undefined });
  }
  await until(() => server.received.length > 0);
  const mails = await server.take();
  expect(recipients(mails)).toEqual([bob.email]);
  expect(JSON.stringify(await db.select().from(outbox))).not.toContain("token=");
  expect([(await reset(mails[0])).status, (await reset(mails[0])).status]).toEqual([200, 403]);

  for (let tries = 0; tries < 7; tries++) expect((await forgot(bob.username)).status).toBe(204);
  await until(() => server.received.length >= limits.accountMailsPerDay - 1);
  const more = await server.take();
  expect(more).toHaveLength(limits.accountMailsPerDay - 1);
  travel(HOUR + MINUTE);
  expect((await reset(more[0])).status).toBe(403);
});

test("a reset link dies when the account's address changes", async () => {
  const server = await mailServer();
  const bob = await confirmed(server, await author("bob"));
  await visitor().api("POST", "/api/auth/forgot", { login: bob.username });
  await until(() => server.received.length > 0);
  const token = new URL(linkIn((await server.take())[0], "reset")).searchParams.get("token");
  await bob.api("PUT", "/api/me/email", { password, email: `new-${bob.email}` });
  expect((await visitor().call("POST", "/api/auth/reset", { token, password })).status).toBe(403);
});

test("getting back in by a code unconfirms the address, which may be an intruder's, and doing so by mail does not", async () => {
  const server = await mailServer();
  const bob = await confirmed(server, await author("bob"));
  const { codes } = await bob.api("POST", "/api/me/recovery-codes", { password });
  async function addressAfter(path, proof) {
    const { headers } = await visitor().call("POST", path, { ...proof, password });
    const owner = visitor({ Cookie: headers.getSetCookie()[0].split(";")[0] });
    return (await owner.api("GET", "/api/me/mail")).mail.address;
  }
  await visitor().api("POST", "/api/auth/forgot", { login: bob.username });
  await until(() => server.received.length > 0);
  const token = new URL(linkIn((await server.take())[0], "reset")).searchParams.get("token");
  expect(await addressAfter("/api/auth/reset", { token })).toBe("confirmed");
  expect(await addressAfter("/api/auth/recover", { login: bob.username, code: codes[0] })).toBe(
    "unconfirmed",
  );
});
