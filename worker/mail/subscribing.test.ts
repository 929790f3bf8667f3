import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { subscribers } from "../subscribers/table.ts";
import { db, outside, runCron, travel, visitor } from "../testing/site.ts";
import { linkIn, mailServer, press, publisher, recipients } from "./testing/mail.ts";

const unique = (name) => `${name}${crypto.randomUUID().slice(0, 8)}@example.com`;

test("a reader subscribes by confirming, leaves, and can come back the same day", async () => {
  const server = await mailServer();
  const alice = await publisher();
  const email = unique("reader");
  await alice.subscribe({ email }, visitor({ "Accept-Language": "zh-CN" }));
  const [mail] = await server.take();
  expect(mail).toMatchObject({ recipient: email, subject: `请确认订阅“${alice.username}”` });
  const confirm = linkIn(mail, "confirm");
  expect(mail.text.split("\n")).toContain(confirm);
  expect((await visitor().fetch(confirm)).status).toBe(200);
  expect(await alice.statuses()).toEqual({ [email]: "pending" });
  const post = await alice.post();
  await alice.send(post);
  expect(await server.take()).toEqual([]);

  for (const _ of ["once", "twice"]) expect((await press(confirm)).status).toBe(200);
  await alice.send(post);
  await press(linkIn((await server.take())[0], "unsubscribe"));
  expect((await press(confirm)).status).toBe(404);
  await alice.subscribe({ email });
  expect(await alice.statuses()).toEqual({ [email]: "unsubscribed" });
  await press(linkIn((await server.take())[0], "confirm"));
  expect(await alice.statuses()).toEqual({ [email]: "subscribed" });
});

test("the form gives one answer to a stranger, a subscriber, a repeat and a robot, and pesters nobody", async () => {
  const server = await mailServer();
  const [known, fresh] = [unique("known"), unique("fresh")];
  const alice = await publisher([known]);
  const forms = [
    { email: fresh },
    { email: known },
    { email: fresh.toUpperCase() },
    { email: fresh.replace("@", "+x@") },
    { email: unique("robot"), website: "x" },
  ];
  const answers = new Set();
  for (const form of forms) {
    const response = await alice.subscribe(form);
    answers.add(`${response.status} ${await response.text()}`);
  }
  expect([...answers]).toEqual([expect.stringMatching(/^200 .*Check your inbox/s)]);
  expect(recipients(await server.take())).toEqual([fresh]);
  expect(await alice.statuses()).toEqual({ [known]: "subscribed", [fresh]: "pending" });

  for (let blogs = 0; blogs < 5; blogs++) await (await publisher()).subscribe({ email: fresh });
  expect(await server.take()).toHaveLength(limits.confirmationsByInboxPerDay - 1);
});

test("a bad address or too many requests bring the form back with what was typed", async () => {
  const server = await mailServer();
  const alice = await publisher();
  for (const email of ["", "nobody", "a@example.com\r\nBcc: b@example.com", "a@example.com, b@example.com"]) {
    expect((await alice.subscribe({ email })).status).toBe(400);
  }
  expect(await (await alice.subscribe({ email: '"><b>@' })).text()).toContain('value="&quot;>&lt;b>@"');
  const reader = visitor();
  for (let tries = 0; tries < limits.mailRequestsPerMinute; tries++)
    await alice.subscribe({ email: `same${alice.id}@example.com` }, reader);
  const refused = await alice.subscribe({ email: unique("more") }, reader);
  expect([refused.status, refused.headers.has("Retry-After")]).toEqual([429, true]);
  expect(await server.take()).toHaveLength(1);
});

test("an address that is not confirmed is forgotten, even one that bounced", async () => {
  const server = await mailServer();
  const alice = await publisher();
  const [silent, bad] = [unique("silent"), unique("bad")];
  server.answer = (stage, to) => (stage === "RCPT" && to === bad ? "550 No such user" : undefined);
  for (const email of [silent, bad]) await alice.subscribe({ email });
  const [mail] = await server.take();
  expect(await alice.statuses()).toEqual({ [silent]: "pending", [bad]: "bounced" });
  travel((limits.confirmationDays + 1) * DAY);
  expect((await press(linkIn(mail, "confirm"))).status).toBe(404);
  await runCron();
  expect(
    await db.select({ email: subscribers.email }).from(subscribers).where(eq(subscribers.userId, alice.id)),
  ).toEqual([{ email: null }]);
});

test("the form is on the front page and under posts, and nowhere on a site without mail", async () => {
  await mailServer();
  const alice = await publisher();
  const post = await alice.post();
  const paths = [`/@${alice.username}`, post.url, `/@${alice.username}/subscribe`];
  const pages = () => Promise.all(paths.map(async (path) => (await alice.fetch(path)).text()));
  for (const html of await pages()) expect(html).toContain(`action="/@${alice.username}/subscribe"`);
  outside.smtp = undefined;
  for (const html of await pages()) expect(html).not.toMatch(/action="[^"]*subscribe|mailReplies/);
  expect((await alice.subscribe({ email: unique("a") })).status).toBe(404);
  expect((await alice.api("GET", "/api/me")).mail).toBeNull();
});

test("the form may be sent as multipart too", async () => {
  const server = await mailServer();
  const alice = await publisher();
  const [email, body] = [unique("reader"), new FormData()];
  body.set("email", email);
  expect((await visitor().fetch(`/@${alice.username}/subscribe`, { method: "POST", body })).status).toBe(200);
  expect(await server.take()).toMatchObject([{ recipient: email }]);
});
