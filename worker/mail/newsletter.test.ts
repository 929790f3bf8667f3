import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { DAY, HOUR, MINUTE } from "#core/units.ts";
import { posts } from "../posts/table.ts";
import { author, db, outside, runCron, travel, visitor, watch } from "../testing/site.ts";
import { linkIn, mailServer, press, publisher, readers, recipients, tick } from "./testing/mail.ts";

const inAnHour = () => new Date(Date.now() + HOUR).toISOString();

test("a post goes to each subscriber once, and only when its author asks", async () => {
  const server = await mailServer();
  const alice = await publisher(readers(510));
  const post = await alice.post({ title: "春天的信", bodyMarkdown: "你好，**世界**。" });
  await alice.api("PATCH", `/api/me/posts/${post.id}`, { bodyMarkdown: "你好，**读者**。" });
  await runCron();
  expect(await server.take()).toEqual([]);
  expect(await alice.api("GET", `/api/me/posts/${post.id}/send`)).toEqual({ sending: null, recipients: 510 });

  expect((await alice.call("POST", `/api/me/posts/${post.id}/send`)).status).toBe(202);
  const mails = await server.take();
  expect(recipients(mails)).toEqual(readers(510));
  expect(server.connections).toBe(1);
  expect(new Set(mails.map(({ messageId }) => messageId)).size).toBe(510);
  expect(mails[0]).toMatchObject({
    subject: "春天的信",
    from: { name: alice.username, address: server.from },
  });
  expect(mails[0].html).toContain("<strong>读者</strong>");
  expect(await alice.sending(post)).toEqual({
    status: "sent",
    total: 510,
    sent: 510,
    failed: 0,
    heldUp: null,
  });

  await alice.importCsv("late@example.com");
  await alice.send(post);
  expect(recipients(await server.take())).toEqual(["late@example.com"]);
});

test("one click unsubscribes, from any site and years later, and opening the link does not", async () => {
  const server = await mailServer();
  const alice = await publisher(readers(2));
  await alice.send(await alice.post());
  const [mail] = await server.take();
  const link = linkIn(mail, "unsubscribe");
  const header = (name) => mail.headers.find(({ key }) => key === name).value;
  expect([header("list-unsubscribe"), header("list-unsubscribe-post")]).toEqual([
    `<${link}>`,
    "List-Unsubscribe=One-Click",
  ]);
  expect(await (await visitor().fetch(link)).text()).toContain('<form method="post">');
  expect((await alice.statuses())[mail.recipient]).toBe("subscribed");

  travel(80 * DAY);
  await runCron();
  const webmail = visitor({ Origin: "https://webmail.example" });
  expect((await webmail.fetch(link, { method: "POST", body: "List-Unsubscribe=One-Click" })).status).toBe(
    200,
  );
  expect(await alice.statuses()).toEqual({ [readers(2)[0]]: "unsubscribed", [readers(2)[1]]: "subscribed" });
  expect((await press(link.replace(/.{4}$/, "zzzz"))).status).toBe(404);
});

test("only a published post of one's own can be sent, and only with the admin's leave", async () => {
  const server = await mailServer();
  const [admin, bob] = [await publisher(), await publisher(readers(1), "author")];
  const codeFor = async (who, post) =>
    (await who.call("POST", `/api/me/posts/${post.id}/send`)).body.error?.code;
  const post = await bob.post();
  expect(await codeFor(bob, post)).toBe("SENDING_NOT_ALLOWED");
  expect((await bob.subscribe({ email: "a@example.com" })).status).toBe(404);
  await admin.api("PUT", `/api/admin/mail/senders/${bob.id}`);
  expect(await codeFor(admin, post)).toBe("NOT_FOUND");
  for (const fields of [
    { status: "draft" },
    { status: "private" },
    { status: "unlisted" },
    { kind: "page" },
  ]) {
    expect(await codeFor(bob, await bob.post(fields))).toBe("NOT_PUBLISHED");
  }
  expect(await codeFor(bob, post)).toBeUndefined();
  expect(await server.take()).toHaveLength(1);
  outside.smtp = undefined;
  expect(await codeFor(bob, post)).toBe("MAIL_NOT_SET_UP");
});

test("a scheduled post goes when it appears, to those on the list by then, unless it was taken back", async () => {
  const server = await mailServer();
  const alice = await publisher(readers(1));
  const [kept, takenBack] = [
    await alice.post({ title: "Kept", publishedAt: inAnHour() }),
    await alice.post({ publishedAt: inAnHour() }),
  ];
  for (const post of [kept, takenBack]) expect((await alice.send(post)).sending.status).toBe("scheduled");
  await alice.api("PATCH", `/api/me/posts/${takenBack.id}`, { status: "draft" });
  await alice.api("PATCH", `/api/me/posts/${takenBack.id}`, { status: "published" });
  await alice.importCsv("late@example.com");
  expect(await server.take()).toEqual([]);

  travel(HOUR + MINUTE);
  await tick();
  expect(server.received.map(({ to }) => to)).toEqual([...readers(1), "late@example.com"]);
  expect([(await alice.sending(kept)).sent, (await alice.sending(takenBack)).status]).toEqual([2, "stopped"]);
});

test.each([
  ["Stop", (alice, post) => alice.api("DELETE", `/api/me/posts/${post.id}/send`)],
  ["unpublishing", (alice, post) => alice.api("PATCH", `/api/me/posts/${post.id}`, { status: "draft" })],
  ["the trash", (alice, post) => alice.api("DELETE", `/api/me/posts/${post.id}`)],
  [
    "a change that no event tells of",
    (_, post) => db.update(posts).set({ status: "private" }).where(eq(posts.id, post.id)),
  ],
])("mail goes at the admin's rate, and %s holds back the rest", async (_, stop) => {
  const server = await mailServer();
  const alice = await publisher(readers(9));
  await alice.api("PATCH", "/api/admin/mail", { perHour: 120 });
  const post = await alice.post();
  await alice.send(post);
  expect(await server.take()).toHaveLength(2);
  travel(10 * MINUTE);
  await tick();
  expect(await server.take()).toHaveLength(2);

  await stop(alice, post);
  travel(10 * MINUTE);
  await tick();
  expect(await server.take()).toEqual([]);
  expect(await alice.sending(post)).toMatchObject({ status: "stopped", sent: 4, total: 9 });
});

test("a 5xx marks that address, and a 4xx is tried again for a day", async () => {
  const server = await mailServer();
  const alice = await publisher([
    "gone@a.example",
    "grey@a.example",
    "full@a.example",
    "spam@a.example",
    "fine@a.example",
  ]);
  const refusals = {
    "RCPT gone@a.example": "550 5.1.1 No such user",
    "RCPT grey@a.example": "451 Greylisted",
    "RCPT full@a.example": "452 Mailbox full",
    "END spam@a.example": "554 5.7.1 Looks like spam",
  };
  server.answer = (stage, to) => refusals[`${stage} ${to}`];
  const post = await alice.post();
  await alice.send(post);
  expect(recipients(await server.take())).toEqual(["fine@a.example"]);

  delete refusals["RCPT grey@a.example"];
  travel(23 * HOUR);
  await tick();
  expect(recipients(await server.take())).toEqual(["grey@a.example"]);
  expect(await alice.sending(post)).toMatchObject({ status: "sending", sent: 2, failed: 2 });
  travel(2 * HOUR);
  await tick();
  expect(await alice.sending(post)).toMatchObject({ status: "sent", total: 5, sent: 2, failed: 3 });
  expect(Object.entries(await alice.statuses()).filter(([, status]) => status !== "subscribed")).toEqual([
    ["gone@a.example", "bounced"],
  ]);

  server.answer = undefined;
  await alice.send(post);
  expect(recipients(await server.take())).toEqual(["full@a.example", "spam@a.example"]);
});

test.each([
  ["AUTH", "535 5.7.8 Wrong password", 0],
  ["MAIL", "550 Sender not allowed", 0],
  ["RCPT", "554 5.7.1 Relay access denied", 4],
])(
  "a refusal of the site at %s stops all mail until the admin has mended it, and marks nobody",
  async (at, said, failed) => {
    const server = await mailServer();
    const alice = await publisher(readers(8));
    server.answer = (stage) => (stage === at ? said : undefined);
    const post = await alice.post();
    await alice.send(post);
    await server.take();
    const { connections } = server;
    travel(2 * DAY);
    await runCron();
    await tick();
    expect(server.connections).toBe(connections);
    expect((await alice.api("GET", "/api/admin/mail")).mail).toMatchObject({
      heldUp: "halt",
      trouble: { answer: said },
      waiting: 8 - failed,
    });
    expect((await alice.api("GET", "/api/me")).mail.halted).toBe(true);
    expect(await alice.api("POST", "/api/admin/mail/test", {})).toEqual({ sent: false, answer: said });
    expect(new Set(Object.values(await alice.statuses()))).toEqual(new Set(["subscribed"]));

    server.answer = undefined;
    expect(await alice.api("POST", "/api/admin/mail/test", {})).toEqual({ sent: true, answer: "250 Queued" });
    await tick();
    expect(recipients(await server.take())).toEqual([alice.email, ...readers(8).slice(failed)]);
  },
);

test("an outage is waited out for a day, and asking again goes on from there", async () => {
  const server = await mailServer();
  const alice = await publisher(readers(3));
  const [first, second] = [await alice.post(), await alice.post()];
  server.down = true;
  await alice.send(first);
  await server.take();
  expect(await alice.sending(first)).toMatchObject({ status: "sending", heldUp: "outage" });
  travel(23 * HOUR);
  await alice.send(second);
  await tick();
  travel(2 * HOUR);
  await tick();
  expect((await alice.sending(first)).status).toBe("failed");
  server.down = false;
  travel(HOUR);
  await tick();
  expect(await server.take()).toHaveLength(3);
  await alice.send(first);
  await tick();
  expect(await server.take()).toHaveLength(3);
});

test("an address at which the server always hangs up holds nobody else back, and repeats keep their Message-ID", async () => {
  const server = await mailServer();
  const alice = await publisher(readers(3));
  server.answer = (stage, to) => (stage === "END" && to === readers(3)[1] ? "drop" : undefined);
  await alice.send(await alice.post());
  const mails = await server.take();
  travel(MINUTE);
  await tick();
  mails.push(...(await server.take()));
  expect(recipients(mails).filter((to) => to !== readers(3)[1])).toEqual([readers(3)[0], readers(3)[2]]);
  expect(new Set(mails.map(({ messageId }) => messageId)).size).toBe(3);
});

test.each(["before", "after"])(
  "a fault %s D1 records a batch repeats no mail and miscounts none",
  async (when) => {
    const server = await mailServer();
    const alice = await publisher(readers(5));
    const post = await alice.post();
    let faults = 0;
    watch[when] = ({ sql }) => {
      if (sql?.includes('insert into "deliveries"') && faults++ < 2) throw new Error("A fault");
    };
    await alice.send(post);
    expect(recipients(await server.take())).toEqual(readers(5));
    expect(faults).toBe(3);
    expect(await alice.sending(post)).toMatchObject({ status: "sent", total: 5, sent: 5 });
  },
);

test("a test goes to the author alone, even of a draft, and counts for nothing", async () => {
  const server = await mailServer();
  const alice = await publisher(readers(2));
  const post = await alice.post({ title: "Early", status: "draft" });
  await alice.api("POST", `/api/me/posts/${post.id}/send/test`);
  expect(await server.take()).toMatchObject([{ recipient: alice.email, subject: "[Test] Early" }]);
  expect(await alice.sending(post)).toBeNull();
  expect((await (await author()).call("POST", `/api/me/posts/${post.id}/send/test`)).status).toBe(404);
});
