// As much of Cloudflare's API as `satchel deploy` meets. The routes, shapes and error codes are those that
// wrangler 4.173 sends and tests for, in wrangler-dist/cli.js; Cloudflare itself has never checked them.
import { randomUUID } from "node:crypto";
import { DatabaseSync } from "node:sqlite";
import { buffer } from "node:stream/consumers";
import { type Context, Hono } from "hono";
import { unstable_splitSqlQuery } from "wrangler";
import type { Json } from "./account.ts";
import { type Mock, startMock } from "./mock.ts";

interface Worker {
  metadata: Json;
  code: string;
  /** The names of all uploaded modules and source maps. */
  files?: string[];
  migrationTag?: string;
  /** The tables its database had at the moment it was uploaded. */
  tablesAtUpload: string[];
}

/** One account, empty at first. */
export class CloudflareAccount {
  readonly databases: { name: string; uuid: string; sqlite: DatabaseSync }[] = [];
  readonly buckets: string[] = [];
  readonly queues: Json[] = [];
  readonly workers = new Map<string, Worker>();
  assets: string[] = [];
  crons: Json[] = [];
  domains: Json[] = [];
  onWorkersDev = false;
  /** Requests that no route here answers. */
  readonly unknown: string[] = [];
  /** Requests that could have changed something. A query counts unless it only selects. */
  readonly changes: string[] = [];
  /** A request that matches is refused. */
  refuse?: RegExp;
}

const ok = (c: Context, result: unknown): Response =>
  c.json({
    success: true,
    errors: [],
    messages: [],
    result,
    result_info: { page: 1, per_page: 100, total_count: 1 },
  });
const refusal = (c: Context, code: number, status: 400 | 404 = 404): Response =>
  c.json({ success: false, errors: [{ code, message: "Refused by the mock." }], result: null }, status);

function storageRoutes(account: CloudflareAccount): Hono {
  const database = (id: string) => account.databases.find(({ name, uuid }) => id === name || id === uuid);
  const described = () => account.databases.map(({ name, uuid }) => ({ name, uuid }));
  const addConsumer = async (c: Context): Promise<Response> => {
    const consumer = await c.req.json<Json>();
    const queue = account.queues.find(({ queue_id }) => queue_id === c.req.param("id"));
    queue.consumers = [{ ...consumer, script: consumer.script_name, consumer_id: "consumer" }];
    return ok(c, queue.consumers[0]);
  };
  return new Hono()
    .get("/d1/database", (c) => ok(c, described()))
    .post("/d1/database", async (c) => {
      const { name } = await c.req.json<Json>();
      if (database(name)) return refusal(c, 7502, 400);
      account.databases.push({ name, uuid: randomUUID(), sqlite: new DatabaseSync(":memory:") });
      return ok(c, described().at(-1));
    })
    .get("/d1/database/:id", (c) => {
      const found = database(c.req.param("id"));
      return found ? ok(c, { name: found.name, uuid: found.uuid }) : refusal(c, 7404);
    })
    .post("/d1/database/:id/query", async (c) => {
      const sqlite = database(c.req.param("id"))?.sqlite;
      if (!sqlite) return refusal(c, 7404);
      const statements = unstable_splitSqlQuery((await c.req.json<Json>()).sql);
      return ok(
        c,
        statements.map((sql) => ({
          success: true,
          meta: { duration: 0 },
          results: sqlite.prepare(sql).all(),
        })),
      );
    })
    .get("/r2/buckets", (c) => ok(c, { buckets: account.buckets.map((name) => ({ name })) }))
    .get("/r2/buckets/:name", (c) =>
      account.buckets.includes(c.req.param("name")) ? ok(c, {}) : refusal(c, 10006),
    )
    .get("/r2/buckets/:name/lifecycle", (c) =>
      account.buckets.includes(c.req.param("name")) ? ok(c, { rules: [] }) : refusal(c, 10006),
    )
    .post("/r2/buckets", async (c) => ok(c, account.buckets.push((await c.req.json<Json>()).name)))
    .get("/queues", (c) =>
      ok(
        c,
        account.queues.filter(({ queue_name }) => c.req.queries("name")?.includes(queue_name) ?? true),
      ),
    )
    .post("/queues", async (c) =>
      ok(c, account.queues.push({ ...(await c.req.json<Json>()), queue_id: randomUUID(), consumers: [] })),
    )
    .post("/queues/:id/consumers", addConsumer)
    .put("/queues/:id/consumers/:consumer", addConsumer);
}

function workerRoutes(account: CloudflareAccount): Hono {
  const existing = (answer: (worker: Worker) => unknown) => (c: Context) => {
    const worker = account.workers.get(c.req.param("name") ?? "");
    return worker ? ok(c, answer(worker)) : refusal(c, 10007);
  };
  const upload = async (c: Context): Promise<Response> => {
    const [name, form] = [c.req.param("name") ?? "", await c.req.formData()];
    const metadata = JSON.parse(String(form.get("metadata")));
    const before = account.workers.get(name);
    const old: Json[] = before?.metadata.bindings ?? [];
    const sent: Json[] = metadata.bindings.map((binding: Json) =>
      // A database is uploaded as `database_id` and read back as `id`.
      binding.type === "inherit"
        ? old.find((item) => item.name === binding.name)
        : { ...binding, id: binding.database_id },
    );
    const kept = old.filter(
      (item) =>
        metadata.keep_bindings?.includes(item.type) && !sent.some((binding) => binding.name === item.name),
    );
    const sqlite = account.databases.find(({ uuid }) => sent.some((binding) => binding.id === uuid))?.sqlite;
    account.workers.set(name, {
      metadata: { ...metadata, bindings: [...sent, ...kept] },
      code: await (form.get(metadata.main_module) as File).text(),
      files: [...form.keys()],
      migrationTag: metadata.migrations?.new_tag ?? before?.migrationTag,
      tablesAtUpload:
        sqlite
          ?.prepare("SELECT name FROM sqlite_schema")
          .all()
          .map((row) => String(row.name)) ?? [],
    });
    const id = randomUUID();
    return ok(c, { id, deployment_id: id, resources: { script: { etag: "etag" } } });
  };
  const script = ({ migrationTag }: Worker) => ({
    tag: "tag",
    last_deployed_from: "wrangler",
    migration_tag: migrationTag,
  });
  const deployment = { id: "deployment", versions: [{ version_id: "version", percentage: 100 }] };
  return new Hono()
    .get("/subdomain", (c) => ok(c, { subdomain: "writer" }))
    .get(
      "/services/:name",
      existing((worker) => ({ default_environment: { script: script(worker) } })),
    )
    .get(
      "/workers/:name",
      existing(() => ({ subdomain: { enabled: account.onWorkersDev, previews_enabled: false } })),
    )
    .put("/scripts/:name", upload)
    .post("/scripts/:name/versions", upload)
    .get(
      "/scripts/:name/versions/:id",
      existing(({ metadata }) => ({ resources: { bindings: metadata.bindings } })),
    )
    .get(
      "/scripts/:name/settings",
      existing(({ metadata }) => ({ bindings: metadata.bindings })),
    )
    .get(
      "/scripts/:name/secrets",
      existing(({ metadata }) => metadata.bindings.filter((item: Json) => item.type === "secret_text")),
    )
    .get(
      "/scripts/:name/deployments",
      existing(() => ({ deployments: [deployment] })),
    )
    .post(
      "/scripts/:name/deployments",
      existing(() => deployment),
    )
    .patch(
      "/scripts/:name/script-settings",
      existing(() => ({})),
    )
    .post("/scripts/:name/assets-upload-session", async (c) => {
      account.assets = Object.keys((await c.req.json<Json>()).manifest);
      return ok(c, { jwt: "assets", buckets: [] });
    })
    .post("/scripts/:name/subdomain", async (c) => {
      account.onWorkersDev = (await c.req.json<Json>()).enabled;
      return ok(c, { enabled: account.onWorkersDev, previews_enabled: false });
    })
    .put("/scripts/:name/schedules", async (c) => {
      account.crons = await c.req.json<Json>();
      return ok(c, {});
    })
    .post("/scripts/:name/domains/changeset", (c) =>
      ok(c, { added: [], removed: [], updated: [], conflicting: [] }),
    )
    .put("/scripts/:name/domains/records", async (c) => {
      account.domains = (await c.req.json<Json>()).origins;
      return ok(c, {});
    });
}

export function startCloudflare(account: CloudflareAccount): Promise<Mock> {
  const api = new Hono()
    .use(async (c, next) =>
      account.refuse?.test(`${c.req.method} ${c.req.path}`) ? refusal(c, 10042, 400) : next(),
    )
    .route("/accounts/:account", storageRoutes(account))
    .route("/accounts/:account/workers", workerRoutes(account))
    .notFound((c) => {
      account.unknown.push(`${c.req.method} ${c.req.path}`);
      return refusal(c, 7003);
    });
  return startMock(async (incoming, response) => {
    const body = await buffer(incoming);
    if (incoming.method !== "GET" && !/^\{"sql":"SELECT [^;]*$/.test(body.toString()))
      account.changes.push(`${incoming.method} ${incoming.url}`);
    const headers = { "Content-Type": incoming.headers["content-type"] ?? "" };
    const answer = await api.request(incoming.url ?? "/", {
      method: incoming.method,
      headers,
      body: body.length ? body : undefined,
    });
    response.writeHead(answer.status, { "Content-Type": "application/json" }).end(await answer.text());
  });
}
