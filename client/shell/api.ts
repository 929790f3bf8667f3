import type { BodyOf, PathFor, QueryOf, ReplyOf, RouteAt, RouteName } from "#core/api/routes.ts";
import type { Method } from "#core/api/spec.ts";
import { languageTags } from "#core/language.ts";
import { t } from "./language.ts";
import { messages } from "./messages.ts";

/** A refusal from the server, or with status 0 a request that never got an answer. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string;
  /** The whole response, for the fields that stand beside `error`. */
  readonly body: unknown;

  constructor(status: number, code: string, message: string, body?: unknown) {
    super(message);
    this.name = "ApiError";
    this.status = status;
    this.code = code;
    this.body = body;
  }
}

type Query = Record<string, string | number | boolean | undefined>;

interface UploadOptions<M, Values> {
  method?: M;
  query?: Values;
  onProgress?: (sentBytes: number, totalBytes: number) => void;
  signal?: AbortSignal;
}

type Arguments<Name extends RouteName> =
  undefined extends BodyOf<Name>
    ? [body?: BodyOf<Name>, query?: QueryOf<Name>]
    : [body: BodyOf<Name>, query?: QueryOf<Name>];

type Write<M extends Method> = <Path extends PathFor<M>>(
  path: Path,
  ...rest: Arguments<RouteAt<M, Path>>
) => Promise<ReplyOf<RouteAt<M, Path>>>;

/**
 * How models reach the server. They take it as an argument, so that a test can pass its own.
 * The path picks the route, whose spec types the body, the query and the reply.
 */
export interface Api {
  get<Path extends PathFor<"GET">>(
    path: Path,
    query?: QueryOf<RouteAt<"GET", Path>>,
  ): Promise<ReplyOf<RouteAt<"GET", Path>>>;
  post: Write<"POST">;
  put: Write<"PUT">;
  patch: Write<"PATCH">;
  delete: Write<"DELETE">;
  /** Sends a file as the body. An abort rejects with the signal's reason. */
  upload<Path extends PathFor<M>, M extends "POST" | "PUT" = "POST">(
    path: Path,
    file: Blob,
    options?: UploadOptions<M, QueryOf<RouteAt<M, Path>>>,
  ): Promise<ReplyOf<RouteAt<M, Path>>>;
}

export function hasStatus(error: unknown, status: number): error is ApiError {
  return error instanceof ApiError && error.status === status;
}

/** `path` with those of `values` that are not empty as its query. */
export function withQuery(path: string, values: Query = {}): string {
  const given = Object.entries(values).filter(([, value]) => value !== undefined && value !== "");
  const query = new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString();
  return query ? `${path}?${query}` : path;
}

let actingUserId: number | undefined;

/**
 * Names the user whose work this tab holds. If another tab signs in as someone else the cookie
 * changes under us, and the server then answers 401 rather than save into the wrong account.
 */
export function actAs(userId: number | undefined): void {
  actingUserId = userId;
}

function headersFor(path: string): Record<string, string> {
  const headers: Record<string, string> = { "Accept-Language": t(languageTags) };
  if (actingUserId !== undefined && path.startsWith("/api/me/"))
    headers["Satchel-User"] = String(actingUserId);
  return headers;
}

const unreachable = (): ApiError => new ApiError(0, "UNREACHABLE", t(messages.unreachable));

function readAnswer(status: number, text: string): unknown {
  const unexpected = new ApiError(status, "UNEXPECTED_ANSWER", t(messages.unexpectedAnswer(status)));
  let body: { error?: { code: string; message: string } } | undefined;
  try {
    body = text ? JSON.parse(text) : undefined;
  } catch {
    throw unexpected;
  }
  if (status >= 200 && status < 300) return body;
  throw body?.error?.message ? new ApiError(status, body.error.code, body.error.message, body) : unexpected;
}

async function send(method: Method, path: string, body?: unknown, query?: Query): Promise<unknown> {
  const headers = headersFor(path);
  if (body !== undefined) headers["Content-Type"] = "application/json";
  const [status, text] = await fetch(withQuery(path, query), { method, headers, body: JSON.stringify(body) })
    .then(async (response) => [response.status, await response.text()] as const)
    .catch(() => Promise.reject(unreachable()));
  return readAnswer(status, text);
}

// `fetch` cannot report the progress of an upload.
async function upload(
  path: string,
  file: Blob,
  options: UploadOptions<Method, Query> = {},
): Promise<unknown> {
  const { method = "POST", query, onProgress, signal } = options;
  signal?.throwIfAborted();
  const request = new XMLHttpRequest();
  const abort = (): void => request.abort();
  signal?.addEventListener("abort", abort);
  await new Promise((resolve, reject) => {
    request.open(method, withQuery(path, query));
    for (const [name, value] of Object.entries(headersFor(path))) request.setRequestHeader(name, value);
    request.upload.onprogress = (event) => onProgress?.(event.loaded, file.size);
    request.onload = resolve;
    request.onerror = () => reject(unreachable());
    request.onabort = () => reject(signal?.reason ?? unreachable());
    request.send(file);
  }).finally(() => signal?.removeEventListener("abort", abort));
  return readAnswer(request.status, request.responseText);
}

export const api = {
  get: (path: string, query?: Query) => send("GET", path, undefined, query),
  post: send.bind(null, "POST"),
  put: send.bind(null, "PUT"),
  patch: send.bind(null, "PATCH"),
  delete: send.bind(null, "DELETE"),
  upload,
} as Api;
