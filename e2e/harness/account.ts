import { until } from "./until.ts";

/** An answer whose shape the test asserts. */
export type Json = ReturnType<typeof JSON.parse>;

/** Calls a site over HTTP, signed out. */
export class Visitor {
  /** `http://localhost:PORT` */
  url: string;
  readonly headers: Record<string, string> = {};

  constructor(url: string) {
    this.url = url;
  }

  /** Follows no redirect. A `json` becomes the body. */
  fetch(path: string, { json, ...init }: RequestInit & { json?: unknown } = {}): Promise<Response> {
    const headers = new Headers(this.headers);
    if (json !== undefined) headers.set("Content-Type", "application/json");
    for (const [name, value] of new Headers(init.headers)) headers.set(name, value);
    const body = json === undefined ? init.body : JSON.stringify(json);
    const defaults = { redirect: "manual", duplex: "half" } as const;
    return fetch(new URL(path, this.url), { ...defaults, ...init, headers, body });
  }

  /** Sends bytes as they are and anything else as JSON, and gives the answer. Throws unless that is a 2xx. */
  async api(method: string, path: string, body?: unknown): Promise<Json> {
    const isRaw = body instanceof Uint8Array || body instanceof Blob;
    const response = await this.fetch(path, isRaw ? { method, body: body as Blob } : { method, json: body });
    const text = await response.text();
    if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${text}`);
    return text ? JSON.parse(text) : undefined;
  }
}

/** Calls a site with a sign-in cookie. */
export class Account extends Visitor {
  readonly username: string;
  readonly email: string;
  readonly password = "correct horse battery";
  id = 0;

  constructor(url: string, username: string) {
    super(url);
    this.username = username;
    this.email = `${username}@example.com`;
  }

  static async register(url: string, username: string, invite?: string): Promise<Account> {
    const account = new Account(url, username);
    const { email, password } = account;
    const json = { username, email, password, invite };
    const response = await account.fetch("/api/auth/register", { method: "POST", json });
    if (response.status !== 201)
      throw new Error(`Sign-up answered ${response.status}: ${await response.text()}`);
    account.id = ((await response.json()) as Json).user.id;
    account.headers.Cookie = response.headers
      .getSetCookie()
      .map((cookie) => cookie.split(";")[0])
      .join("; ");
    return account;
  }

  /** Makes a post, published unless `fields` says otherwise. */
  async post(fields: Record<string, unknown> = {}): Promise<Json> {
    const defaults = { title: "A post", bodyMarkdown: "Some words.", status: "published" };
    return (await this.api("POST", "/api/me/posts", { ...defaults, ...fields })).post;
  }

  async upload(filename: string, bytes: Uint8Array | Blob): Promise<Json> {
    return (await this.api("POST", `/api/me/media?${new URLSearchParams({ filename })}`, bytes)).media;
  }

  async token(scope: "export" | "write"): Promise<string> {
    return (await this.api("POST", "/api/me/tokens", { name: scope, scope })).token;
  }

  /** Runs an export until it succeeds, and gives the task. */
  async export(maskPolicy: "masked" | "raw" = "raw", timeoutMs = 600_000, format?: string): Promise<Json> {
    const { taskId } = await this.api("POST", "/api/me/export/request", { maskPolicy, format });
    const task = await until(async () => {
      const { items } = await this.api("GET", "/api/me/export/tasks");
      return items.find((item: Json) => item.id === taskId && hasEnded(item));
    }, timeoutMs);
    if (task.status !== "succeeded") throw new Error(`The export ended as ${JSON.stringify(task)}`);
    return task;
  }

  /** Runs an export, and gives its archive. */
  async archive(maskPolicy?: "masked" | "raw", format?: string): Promise<Uint8Array> {
    const response = await this.fetch(
      `/api/me/export/tasks/${(await this.export(maskPolicy, undefined, format)).id}/download`,
    );
    if (response.status !== 200) throw new Error(`The download answered ${response.status}`);
    return response.bytes();
  }

  /** Runs an import to its end, whichever that is, and gives the task. */
  async import(
    filename: string,
    bytes: Uint8Array | Blob,
    query: Record<string, string> = {},
  ): Promise<Json> {
    const { taskId } = await this.api(
      "POST",
      `/api/me/import?${new URLSearchParams({ filename, ...query })}`,
      bytes,
    );
    return until(async () => {
      const { task } = await this.api("GET", `/api/me/import/tasks/${taskId}`);
      return hasEnded(task) && task;
    }, 600_000);
  }
}

const hasEnded = (task: Json): boolean => task.status !== "queued" && task.status !== "running";
