import { buffer } from "node:stream/consumers";
import PostalMime from "postal-mime";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { satchel, startSite, until } from "./harness/index.ts";
import { makeCertificate, startSmtp } from "./harness/smtp.ts";

const [trusted, unknown] = [makeCertificate(), makeCertificate()];
afterAll(() => {
  for (const certificate of [trusted, unknown]) certificate[Symbol.dispose]();
});

const refusal = (responseCode, message) => Object.assign(new Error(message), { responseCode });

/** A server that keeps what it is sent. `hooks` may refuse a recipient, or hold a message that has come whole. */
async function mailbox(options, port) {
  const seen = { mails: [], logins: [], hooks: {} };
  const server = await startSmtp(
    {
      ...trusted,
      allowInsecureAuth: true,
      onAuth({ username, password }, { secure }, done) {
        seen.logins.push({ username, password, secure });
        done(password === "p/w 密" ? null : refusal(535, "Wrong password"), { user: username });
      },
      onRcptTo: ({ address }, _, done) => done(seen.hooks.recipient?.(address)),
      async onData(stream, { envelope }, done) {
        const raw = await buffer(stream).catch(() => undefined);
        if (!raw) return;
        seen.mails.push({ ...(await PostalMime.parse(raw)), recipient: envelope.rcptTo[0].address });
        await seen.hooks.message?.(seen.mails.length);
        done(null, "Queued as 42");
      },
      ...options,
    },
    port,
  );
  onTestFinished(() => server.stop());
  return Object.assign(seen, server);
}

async function siteWith(url) {
  const site = await startSite({
    args: ["--signup", "open", "--mail-from", "blog@blog.example"],
    env: { SATCHEL_SMTP_URL: url, NODE_EXTRA_CA_CERTS: trusted.path },
  });
  onTestFinished(() => site.stop());
  return { site, alice: await site.signUp("alice") };
}

const login = `me%40blog.example:${encodeURIComponent("p/w 密")}`;
const sendTest = (admin) => admin.api("POST", "/api/admin/mail/test", {});

test("with STARTTLS, a password goes only to a server that proves its name, and the admin gets its answer", async () => {
  let server = await mailbox({});
  const { port } = server;
  const { site, alice } = await siteWith(`smtp://${login}@localhost:${port}`);
  expect(await sendTest(alice)).toEqual({ sent: true, answer: "250 Queued as 42" });
  expect(server.logins).toEqual([{ username: "me@blog.example", password: "p/w 密", secure: true }]);
  expect(server.mails).toMatchObject([{ recipient: alice.email, subject: "A test from Satchel" }]);

  for (const [options, answer] of [
    [{ disabledCommands: ["STARTTLS"] }, /no STARTTLS/],
    [{ key: unknown.key, cert: unknown.cert }, /./],
    [{ onAuth: (_, __, done) => done(refusal(535, "No such key")) }, /^535 No such key/],
    [{ onConnect: (_, done) => done(refusal(421, "Too busy")) }, /^421 Too busy/],
  ]) {
    await server.stop();
    server = await mailbox(options, port);
    expect(await sendTest(alice)).toEqual({ sent: false, answer: expect.stringMatching(answer) });
    expect([server.logins, server.mails]).toEqual([[], []]);
  }
  await server.stop();
  expect((await sendTest(alice)).sent).toBe(false);
  expect(site.output).not.toMatch(/p\/w 密|p%2Fw/);
});

test("a trusted certificate for another name is refused", async () => {
  const server = await mailbox({ secure: true });
  const { alice } = await siteWith(`smtps://${login}@127.0.0.1:${server.port}`);
  expect((await sendTest(alice)).sent).toBe(false);
  expect(server.logins).toEqual([]);
});

test("over TLS a newsletter outlasts refusals, a dropped connection and a kill, and repeats only what was in flight", async () => {
  const server = await mailbox({ secure: true });
  const { site, alice } = await siteWith(`smtps://${login}@localhost:${server.port}`);
  const readers = Array.from({ length: 60 }, (_, place) => `reader${place}@example.com`);
  await alice.api(
    "POST",
    "/api/me/subscribers/import",
    Buffer.from(["gone@example.com", "grey@example.com", ...readers].join("\n")),
  );
  const title = "春天来了：一封写给所有读者的、标题很长很长的信 🌱";
  const post = await alice.post({ title, bodyMarkdown: "你好。\n\n```\n.\n..\n```" });
  let greylisted = 0;
  const killed = Promise.withResolvers();
  server.hooks = {
    recipient(address) {
      if (address === "gone@example.com") return refusal(550, "No such user");
      return address === "grey@example.com" && greylisted++ === 0
        ? refusal(451, "Come back later")
        : undefined;
    },
    async message(count) {
      if (count === 10) server.drop();
      if (count === 35) killed.resolve(await site.kill());
    },
  };
  await alice.api("POST", `/api/me/posts/${post.id}/send`);
  await until(() => server.mails.length >= 35, 60_000);
  await killed.promise;
  await site.start();
  const sending = await until(async () => {
    const answer = await alice.api("GET", `/api/me/posts/${post.id}/send`);
    return answer.sending.status === "sent" && answer.sending;
  }, 90_000);

  expect(sending).toMatchObject({ total: 62, sent: 61, failed: 1 });
  const byId = Object.values(Object.groupBy(server.mails, ({ messageId }) => messageId));
  expect(byId.map(([{ recipient }]) => recipient).sort()).toEqual(["grey@example.com", ...readers].sort());
  expect(
    byId.filter((copies) => copies.length > 1).map(([first]) => server.mails.indexOf(first) + 1),
  ).toEqual([10, 35]);
  for (const mail of server.mails)
    expect(mail).toMatchObject({ subject: title, text: expect.stringContaining("\n.\n..\n") });
  expect((await alice.api("GET", "/api/me/subscribers?status=bounced")).items).toMatchObject([
    { email: "gone@example.com" },
  ]);
});

test.each([
  [{ SATCHEL_SMTP_URL: "smtps://me:hunter2/x@localhost" }, ["--mail-from", "a@b.example"], /write \/ as %2F/],
  [{ SATCHEL_SMTP_URL: "smtps://me:hunter2@localhost" }, [], /name the sender/],
])("serve refuses half a setup, and does not print the password", async (env, flags, reason) => {
  const { code, stderr } = await satchel(["serve", "--port", "0", ...flags], { env });
  expect([code, stderr]).toEqual([1, expect.stringMatching(reason)]);
  expect(stderr).not.toContain("hunter2");
});
