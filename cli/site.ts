import { setTimeout as sleep } from "node:timers/promises";
import type { BodyOf, PathFor, ReplyOf, RouteAt } from "#core/api/routes.ts";
import type { Method } from "#core/api/spec.ts";
import { SECOND } from "#core/units.ts";
import { exitCodes, Failure, systemCode } from "./failure.ts";
import { version } from "./package.ts";

/** Node wants this for a body that is a stream. The DOM's types, which the Markdown reader brings in, lack it. */
const streamed = { duplex: "half" };

const RETRY_WAITS_MS = [SECOND / 2, 2 * SECOND, 5 * SECOND];

/** The site refused a request, or could not be reached (`status` 0). */
export class SiteFailure extends Failure {
  readonly status: number;
  readonly code: string;

  constructor(status: number, code: string, message: string) {
    super(message);
    this.status = status;
    this.code = code;
  }

  /** Whether the same request may succeed in a moment. */
  get isPassing(): boolean {
    return this.status === 0 || (this.status >= 500 && this.code !== "DISK_FULL");
  }
}

/** A running site's API, as the owner of the token in `SATCHEL_TOKEN`. */
export class Site {
  readonly origin: string;
  readonly #token: string;

  constructor(origin: string, token: string | undefined = process.env.SATCHEL_TOKEN?.trim()) {
    if (!token || !/^[!-~]+$/.test(token)) {
      throw new Failure(
        `Set SATCHEL_TOKEN to an API token, made in the settings at ${origin}/me.`,
        exitCodes.usage,
      );
    }
    this.origin = origin;
    this.#token = token;
  }

  /** One request. Anything but a 2xx answer throws a `SiteFailure`. */
  async fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = new Headers(init.headers);
    headers.set("Authorization", `Bearer ${this.#token}`);
    const response = await this.visit(path, { ...init, headers });
    if (!response.ok) throw await this.#refusal(response);
    return response;
  }

  /** One request without the token, and its answer whatever the status. */
  visit(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = new Headers(init.headers);
    headers.set("Accept-Language", "en");
    headers.set("User-Agent", `satchel/${version}`);
    return fetch(this.origin + path, {
      ...init,
      headers,
      ...streamed,
      redirect: "manual",
    }).catch((error: Error) => {
      const cause = systemCode(error.cause) ?? (error.cause instanceof Error ? error.cause : error).message;
      throw new SiteFailure(0, "UNREACHABLE", `Could not reach ${this.origin} (${cause}).`);
    });
  }

  /** A JSON request and its answer, typed by the route. A GET is tried again after a passing fault. */
  json<M extends Method, Path extends PathFor<M>>(
    method: M,
    path: Path | `${Path}?${string}`,
    body?: BodyOf<RouteAt<M, Path>>,
  ): Promise<ReplyOf<RouteAt<M, Path>>> {
    type Answer = ReplyOf<RouteAt<M, Path>>;
    const send = async (): Promise<Answer> => {
      const content = { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
      const response = await this.fetch(path, body === undefined ? { method } : { method, ...content });
      if (response.status === 204) return undefined as Answer;
      return (await response.json().catch(() => {
        throw this.#notSatchel(response);
      })) as Answer;
    };
    return method === "GET" ? retrying(send) : send();
  }

  async #refusal(response: Response): Promise<SiteFailure> {
    const { status, headers } = response;
    const movedTo = headers.get("Location");
    if (movedTo)
      return new SiteFailure(status, "MOVED", `${this.origin} redirects to ${movedTo}. Use that site.`);
    const body = (await response.json().catch(() => null)) as {
      error?: { code: string; message: string };
    } | null;
    if (!body?.error?.message) return this.#notSatchel(response);
    const hint = status === 401 ? " Check SATCHEL_TOKEN." : "";
    return new SiteFailure(status, body.error.code, body.error.message + hint);
  }

  #notSatchel({ status }: Response): SiteFailure {
    return new SiteFailure(
      status,
      "NOT_SATCHEL",
      `${this.origin} answered ${status}, but not as a Satchel site does.`,
    );
  }
}

/** Runs a request that is safe to repeat, again after each passing fault, a few times. */
export async function retrying<Result>(request: () => Promise<Result>): Promise<Result> {
  for (const wait of RETRY_WAITS_MS) {
    try {
      return await request();
    } catch (error) {
      if (!(error instanceof SiteFailure && error.isPassing)) throw error;
      await sleep(wait);
    }
  }
  return request();
}
