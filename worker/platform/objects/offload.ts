import { createHash } from "node:crypto";
import type { Env } from "../../env.ts";
import { type AppContext, isWrite } from "../context.ts";
import { lastBookmark, lastWriteMark, noteWrite } from "../freshness.ts";
import type { Route } from "../route.ts";

// The Free plan gives a request 10 ms of CPU in the Worker, and 30 s in a Durable Object. So whatever may
// parse, render, hash or build something large is passed whole to an object, which runs the same app.

const OBJECTS_A_POOL = 8;
const BOOKMARK = "Satchel-Bookmark";

/** Pages and files are only put together from what is stored, and stay in the Worker. */
export function isHeavy(c: AppContext, { heavy, api }: Route): boolean {
  if (c.env.SELF_HOSTED || c.env.IN_OBJECT) return false;
  // A body of no declared length that breaks off reaches an object as if it had ended, and would be stored cut short.
  if (c.req.raw.body && !c.req.header("Content-Length")) return false;
  if (isWrite(c) || (api && !api.givesFile)) return true;
  return heavy instanceof RegExp ? heavy.test(c.req.path) : heavy === true;
}

/**
 * Those who are signed in have a pool of their own, so strangers cannot crowd them. One caller always gets
 * the same object, which Cloudflare places near its first.
 */
export async function offload(c: AppContext, credential: string | undefined): Promise<Response> {
  const caller = credential ?? c.req.header("CF-Connecting-IP") ?? "";
  const place = createHash("sha1").update(caller).digest().readUInt8() % OBJECTS_A_POOL;
  const answer = await c.env.USER_OBJECT.getByName(`${credential ? "members" : "strangers"}-${place}`).fetch(
    c.req.raw,
    { redirect: "manual" },
  );
  const response = new Response(answer.body, answer);
  // This isolate's pages are now out of date, just as if it had made the write itself.
  if (response.headers.has(BOOKMARK)) noteWrite(response.headers.get(BOOKMARK));
  response.headers.delete(BOOKMARK);
  return response;
}

type App = (request: Request, env: Env, context: ExecutionContext) => Response | Promise<Response>;

/** The object's side. */
export async function answerInObject(
  app: App,
  request: Request,
  env: Env,
  state: DurableObjectState,
): Promise<Response> {
  const startedAt = Date.now();
  // The app uses only `waitUntil`, which both have.
  const response = await app(request, { ...env, IN_OBJECT: true }, state as unknown as ExecutionContext);
  if (lastWriteMark() >= startedAt) response.headers.set(BOOKMARK, lastBookmark() ?? "");
  return response;
}
