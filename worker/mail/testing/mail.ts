import { runDurableObjectAlarm, runInDurableObject } from "cloudflare:test";
import { lte } from "drizzle-orm";
import PostalMime from "postal-mime";
import { vi } from "vitest";
import { blogs } from "../../blog/table.ts";
import { objectOf, SITE } from "../../platform/objects/address.ts";
import { events } from "../../platform/table.ts";
import { instant } from "../../platform/time.ts";
import { author, db, env, outside, until, visitor } from "../../testing/site.ts";
import { wakeMail } from "../job.ts";
import { commentNotices, mailState, outbox, sendings } from "../table.ts";

/** Plays a mail server over a pair of streams. e2e/mail.slow.test.ts has a real one, with real TLS. */
function serve(server) {
  let reply: ReadableStreamDefaultController;
  let [open, inData, buffered, to] = [true, false, "", undefined];
  const hangUp = () => {
    if (open) reply.close();
    open = false;
  };
  const say = (line) => open && (line === "drop" ? hangUp() : reply.enqueue(Buffer.from(`${line}\r\n`)));
  const answer = async (stage, usual) => (await server.answer?.(stage, to)) ?? usual;

  async function command(line) {
    const stage = line.split(" ")[0];
    if (stage === "EHLO") return "250-mail.example\r\n250 AUTH PLAIN";
    if (stage === "RCPT") to = /<(.*)>/.exec(line)[1];
    inData = stage === "DATA";
    return inData ? "354 Go on" : answer(stage, stage === "AUTH" ? "235 Welcome" : "250 OK");
  }

  async function write(chunk) {
    buffered += Buffer.from(chunk).toString();
    if (!buffered.endsWith(inData ? "\r\n.\r\n" : "\r\n")) return;
    const [text, wasData] = [buffered, inData];
    [buffered, inData] = ["", false];
    const said = wasData ? await answer("END", "250 Queued") : await command(text.trim());
    if (wasData && /^(250|drop)/.test(said))
      server.received.push({ to, raw: text.slice(0, -3).replace(/^\./gm, "") });
    say(said);
  }

  const readable = new ReadableStream({
    start(controller) {
      reply = controller;
      say("220 mail.example");
    },
  });
  const opened = server.down ? Promise.reject(new Error("Connection refused")) : Promise.resolve();
  return {
    readable,
    writable: new WritableStream({ write }),
    opened,
    closed: Promise.resolve(),
    close: async () => hangUp(),
  };
}

/** Gives the site a mail server until the test ends. `answer(stage, to)` may replace a reply, or give "drop". */
export async function mailServer() {
  await db.batch([commentNotices, events, mailState, outbox, sendings].map((table) => db.delete(table)));
  await db.insert(mailState).values({ id: 1, perHour: 100_000_000 });
  const server = {
    url: "smtps://user:secret@mail.example",
    from: "blog@blog.example",
    received: [],
    connections: 0,
    down: false,
    answer: undefined,
    connect() {
      server.connections++;
      return serve(server);
    },
    /** The mail that has come since the last call, as an outside parser reads it. */
    async take() {
      await quiet();
      const mails = server.received.splice(0);
      return Promise.all(
        mails.map(async ({ to, raw }) => ({ ...(await PostalMime.parse(raw)), recipient: to })),
      );
    },
  };
  outside.smtp = server;
  return server;
}

/** Waits until every due event is heard, and the job has ended or paused. It rings the alarms that `travel` has put off. */
export async function quiet() {
  const ring = (userId) => vi.isFakeTimers() && runDurableObjectAlarm(objectOf(env, userId));
  const isResting = (_, { storage }) =>
    storage.sql.exec("select 1 from jobs where kind = 'mail' and dueAt < ?", Date.now() + 500).toArray()
      .length === 0;
  await until(async () => {
    const due = await db
      .selectDistinct({ userId: events.userId })
      .from(events)
      .where(lte(events.dueAt, instant()));
    for (const { userId } of due) await ring(userId);
    return due.length === 0;
  });
  await until(async () => {
    if (await runInDurableObject(objectOf(env, SITE), isResting)) return true;
    await ring(SITE);
  });
}

/** After `travel`: has the job look at the clock. */
export async function tick() {
  await wakeMail(env, db);
  await quiet();
}

/** An admin whose blog takes subscribers, with these already on the list. */
export async function publisher(addresses = [], role = "admin") {
  const writer = await author("alice", { role });
  await db.insert(blogs).values({ userId: writer.id, newsletter: true, updatedAt: new Date().toISOString() });
  const importCsv = async (body) =>
    (await writer.fetch("/api/me/subscribers/import", { method: "POST", body })).json();
  if (addresses.length > 0) await importCsv(addresses.join("\n"));
  return {
    ...writer,
    importCsv,
    send: (post) => writer.api("POST", `/api/me/posts/${post.id}/send`),
    sending: async (post) => (await writer.api("GET", `/api/me/posts/${post.id}/send`)).sending,
    async statuses() {
      const { items } = await writer.api("GET", "/api/me/subscribers?pageSize=100");
      return Object.fromEntries(items.map(({ email, status }) => [email, status]));
    },
    subscribe: (fields, reader = visitor()) =>
      reader.fetch(`/@${writer.username}/subscribe`, { method: "POST", body: new URLSearchParams(fields) }),
  };
}

export const linkIn = (mail, purpose) =>
  new RegExp(`https://[^\\s>]*/${purpose}[/?][^\\s>]+`).exec(mail.text)?.[0];

export const press = (url) => visitor().fetch(url, { method: "POST" });

export const readers = (count) => Array.from({ length: count }, (_, place) => `reader${place}@example.com`);

export const recipients = (mails) => mails.map(({ recipient }) => recipient);
