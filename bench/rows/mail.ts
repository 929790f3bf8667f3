import { buffer } from "node:stream/consumers";
import { createTransport } from "nodemailer";
import PostalMime from "postal-mime";
import { limits } from "#core/limits.ts";
import { MiB, SECOND } from "#core/units.ts";
import { type Certificate, makeCertificate, startSmtp } from "../../e2e/harness/smtp.ts";
import { prose } from "../data.ts";
import type { Figure, Scale } from "../figure.ts";
import { Inspector } from "../inspector.ts";
import { milliseconds } from "../measure.ts";
import { type BenchSite, startBenchSite } from "../site.ts";

const FROM = "blog@blog.example";
const HEAP_SAMPLES = 10;

const addressesOf = (count: number): string[] =>
  Array.from({ length: count }, (_, place) => `reader${place}@example.com`);

/** An SMTP server with TLS and a login, which counts messages and keeps only the first. */
async function countingServer({ key, cert }: Certificate) {
  const seen = { count: 0, first: undefined as Buffer | undefined, onMail: async (): Promise<void> => {} };
  const server = await startSmtp({
    key,
    cert,
    secure: true,
    onAuth: (_login, _session, done) => done(null, { user: "bench" }),
    async onData(stream, _session, done) {
      const mail = await buffer(stream);
      seen.first ??= mail;
      seen.count++;
      await seen.onMail();
      done();
    },
  });
  return Object.assign(seen, { port: server.port, [Symbol.asyncDispose]: server.stop });
}

type Server = Awaited<ReturnType<typeof countingServer>>;

async function mailingSite(server: Server, { cert }: Certificate, subscribers: number): Promise<BenchSite> {
  const site = await startBenchSite({
    inspect: true,
    variables: { SMTP_URL: `smtps://bench:secret@localhost:${server.port}`, MAIL_FROM: FROM },
    services: {
      MAIL_NETWORK: { network: { allow: ["local"], tlsOptions: { trustedCertificates: [cert] } } },
    },
  });
  await site.alice.api("PATCH", "/api/admin/mail", { perHour: limits.mailsPerHour });
  await site.alice.api(
    "POST",
    "/api/me/subscribers/import",
    Buffer.from(addressesOf(subscribers).join("\n")),
  );
  return site;
}

/** Sends a new post to everyone. `each` is called as the server takes a mail, with how many it has taken. */
async function sendPost(
  site: BenchSite,
  server: Server,
  total: number,
  each?: (count: number) => Promise<void>,
): Promise<void> {
  const post = await site.alice.post({ title: "今天去公园散步", bodyMarkdown: prose(1, 10_000) });
  const { promise, resolve } = Promise.withResolvers<void>();
  server.count = 0;
  server.onMail = async () => {
    await each?.(server.count);
    if (server.count === total) resolve();
  };
  await site.alice.api("POST", `/api/me/posts/${post.id}/send`);
  await promise;
}

/** The same words to the same people, from nodemailer in Node, over one connection and with no record kept. */
async function sendBare(server: Server, { cert }: Certificate, total: number): Promise<void> {
  const { subject, html, text } = await PostalMime.parse(server.first ?? "");
  server.onMail = async () => {};
  const client = createTransport({
    host: "127.0.0.1",
    port: server.port,
    secure: true,
    tls: { ca: cert, servername: "localhost" },
    auth: { user: "bench", pass: "secret" },
    pool: true,
    maxConnections: 1,
    maxMessages: Infinity,
  });
  for (const to of addressesOf(total)) await client.sendMail({ from: FROM, to, subject, html, text });
  client.close();
}

export async function* mailRow(scale: Scale): AsyncIterable<Figure> {
  const total = scale(10_000, 300);
  using certificate = makeCertificate();
  await using server = await countingServer(certificate);
  await using site = await mailingSite(server, certificate, total);
  const work = `A 10 KB post to ${total.toLocaleString("en")} subscribers, over TLS`;
  const sending = await milliseconds(() => sendPost(site, server, total));
  const bare = await milliseconds(() => sendBare(server, certificate, total));
  yield {
    work,
    unit: "s",
    value: sending / SECOND,
    baseline: { name: "a bare SMTP client", value: bare / SECOND },
    target: { atMost: 1.5 },
  };

  using inspector = await Inspector.open(site.runtime);
  const heaps: number[] = [];
  await sendPost(site, server, total, async (count) => {
    if (count % Math.ceil(total / HEAP_SAMPLES) === 0) heaps.push((await inspector.liveBytes()) / MiB);
  });
  yield {
    work: "The Worker's largest live heap during that sending",
    unit: "MB",
    value: Math.max(...heaps),
    baseline: { name: "after its first tenth", value: heaps[0] ?? 0 },
    target: { within: 2 },
  };
}
