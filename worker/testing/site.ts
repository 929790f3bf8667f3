import {
  createExecutionContext,
  createScheduledController,
  runDurableObjectAlarm,
  runInDurableObject,
  waitOnExecutionContext,
} from "cloudflare:test";
import { env } from "cloudflare:workers";
import { lte } from "drizzle-orm";
import { onTestFinished, vi } from "vitest";
import { hashPassword, hashToken, newToken } from "../accounts/secrets.ts";
import { credentials, users } from "../accounts/table.ts";
import { features } from "../features.ts";
import { openDatabase } from "../platform/database.ts";
import { handDown } from "../platform/feature.ts";
import { objectOf } from "../platform/objects/address.ts";
import { reserveIds } from "../platform/statements.ts";
import { events } from "../platform/table.ts";
import { instant } from "../platform/time.ts";
import { profiles } from "../profiles/table.ts";
import worker from "./strict-worker.ts";

export { outside, watch } from "./production-rules.ts";
export { env };

export const origin = "https://blog.example";
export const password = "correct horse battery";

/** For setting up and looking behind the scenes. It is not counted against production's rules. */
export const db = openDatabase(env.DB);

let visitors = 0;

/** As a browser declares it, for all but a stream. */
function lengthOf(body) {
  const bytes = typeof body === "string" ? Buffer.byteLength(body) : body?.byteLength;
  return bytes === undefined ? {} : { "Content-Length": String(bytes) };
}

/** Someone at an address of their own. `vars` are Worker variables that hold for their requests. */
export function visitor(headers = {}, vars = {}) {
  visitors++;
  const usual = { "CF-Connecting-IP": `198.18.${visitors >> 8}.${visitors & 255}`, ...headers };

  async function send(path, { json, ...init } = {}) {
    const body = json === undefined ? init.body : JSON.stringify(json);
    const request = new Request(new URL(path, origin), {
      ...init,
      body,
      headers: { ...usual, ...lengthOf(body), ...init.headers },
    });
    const context = createExecutionContext();
    const response = await worker.fetch(request, { ...env, ...vars }, context);
    // Work that waits for the body to be read cannot be waited for here.
    await Promise.race([waitOnExecutionContext(context), scheduler.wait(200)]);
    return response;
  }

  /** `{status, body}`, whatever the status. */
  async function call(method, path, json) {
    const response = await send(path, { method, json });
    const text = await response.text();
    return { status: response.status, body: text ? JSON.parse(text) : undefined, headers: response.headers };
  }

  /** The reply. Throws unless it worked. */
  async function api(method, path, json) {
    const { status, body } = await call(method, path, json);
    if (status >= 300) throw new Error(`${method} ${path}: ${status} ${JSON.stringify(body)}`);
    return body;
  }

  return { fetch: send, call, api };
}

let passwordHash: string;

/** A new signed-in user. Tests share one database, so the name gets a number unless `exact` is set. */
export async function author(name = "alice", { role = "author", exact = false } = {}) {
  const id = await reserveIds(db, users);
  const username = exact ? name : `${name}${id}`;
  const email = `${username}@example.com`;
  const token = newToken();
  const now = instant();
  passwordHash ??= await hashPassword(env, password);
  await db.batch([
    db.insert(users).values({ id, username, email, passwordHash, role, createdAt: now }),
    db.insert(profiles).values({ userId: id, publicSlug: username, displayName: username, updatedAt: now }),
    db.insert(credentials).values({
      userId: id,
      scope: "device",
      tokenHash: hashToken(token),
      name: "",
      createdAt: now,
      lastUsedAt: now,
    }),
  ]);
  const cookie = `__Host-satchel_sign_in=${token}`;
  const client = visitor({ Cookie: cookie });
  return {
    ...client,
    id,
    username,
    email,
    cookie,
    async post(fields = {}) {
      const post = { title: "A post", bodyMarkdown: "Words.", status: "published", ...fields };
      return (await client.api("POST", "/api/me/posts", post)).post;
    },
    async upload(filename, body) {
      const path = `/api/me/media?filename=${encodeURIComponent(filename)}`;
      const response = await client.fetch(path, { method: "POST", body });
      if (response.status !== 201) throw new Error(`upload: ${response.status} ${await response.text()}`);
      return (await response.json()).media;
    },
    async withToken(scope) {
      const made = await client.api("POST", "/api/me/tokens", { name: scope, scope });
      return visitor({ Authorization: `Bearer ${made.token}` });
    },
  };
}

export function runCron() {
  return worker.scheduled(createScheduledController(), env, createExecutionContext());
}

/** Delivering an event is a write, which empties this isolate's caches. A test of those waits for it first. */
export const eventsDelivered = () =>
  until(async () => (await db.$count(events, lte(events.dueAt, instant()))) === 0);

/** Asks until the answer is truthy, and gives it. */
export async function until(ask) {
  for (let tries = 0; tries < 6000; tries++) {
    const answer = await ask();
    if (answer) return answer;
    await scheduler.wait(15);
  }
  throw new Error(`Gave up waiting for ${ask}`);
}

/** Waits until the user's object has no job left, clean-up included. */
export function jobsDone(userId) {
  const idle = (_, state) => state.storage.sql.exec("select count(*) as jobs from jobs").one().jobs === 0;
  return until(() => runInDurableObject(objectOf(env, userId), idle));
}

/** Moves the Worker's clock on, until the test ends. */
export function travel(milliseconds) {
  vi.useFakeTimers({ toFake: ["Date"], shouldAdvanceTime: true, now: Date.now() + milliseconds });
}

/** Makes it a site with no accounts and nothing stored. Ids go on rising, so old objects and caches are not met. */
export async function emptySite() {
  const { results } = await env.DB.prepare(
    `select name, sql from sqlite_master where type = 'table'
      and name not in ('id_counters', 'd1_migrations') and name not like 'sqlite%' and name not like '_cf%'`,
  ).all();
  const virtual = results.filter(({ sql }) => /create virtual/i.test(sql)).map(({ name }) => name);
  const own = results.filter(({ name }) => !virtual.some((table) => name.startsWith(`${table}_`)));
  await db.$client.batch(own.map(({ name }) => db.$client.prepare(`delete from "${name}"`)));
  for (let page = await env.BUCKET.list(); page.objects.length > 0; page = await env.BUCKET.list()) {
    await env.BUCKET.delete(page.objects.map((object) => object.key));
  }
}

/** Adds a feature to the Worker's list until the test ends. Its routes are not served. */
export function withFeature(feature) {
  handDown([...features, { routes: [], ...feature }]);
  onTestFinished(() => handDown(features));
}

/** Runs the alarm of a user's object, or the site's, at the time that it is set for. Gives how long that was off. */
export async function skipToAlarm(userId) {
  const object = objectOf(env, userId);
  const dueAt = await until(() => runInDurableObject(object, (_, state) => state.storage.getAlarm()));
  const wait = Math.max(0, dueAt - Date.now());
  vi.setSystemTime(Date.now() + wait);
  await runDurableObjectAlarm(object);
  return wait;
}
