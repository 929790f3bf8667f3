import type { Access, Checked, Method, RouteSpec, RouteSpecs } from "#core/api/spec.ts";
import { limits } from "#core/limits.ts";
import type { Env } from "../env.ts";
import type { AppContext, Viewer } from "./context.ts";
import type { Database } from "./database.ts";
import { notFound } from "./errors.ts";
import { readJson } from "./request-body.ts";
import { validate } from "./validate.ts";

export interface Route {
  method: Lowercase<Method>;
  /** In Hono's syntax. */
  path: string;
  access: Access;
  /** The answer does not depend on who asks, so nobody is looked up. */
  sameForAll?: true;
  /** It may take more than a few milliseconds of CPU, or may for these paths. Writes and API routes need not say so. */
  heavy?: true | RegExp;
  /** Its address is its only credential, so a write may come from any site, such as a webmail's. */
  fromAnyOrigin?: true;
  /** Present on API routes, for the OpenAPI document. */
  api?: RouteSpec;
  handle(c: AppContext): Promise<Response>;
}

interface Call<Spec> {
  c: AppContext;
  env: Env;
  db: Database;
  user: Spec extends { access: "anyone" } ? Viewer | null : Viewer;
  body: Checked<Spec, "body", undefined>;
  query: Checked<Spec, "query", undefined>;
  /** A number in the path. Anything else in its place is a 404. */
  id(name?: string): number;
}

type Handler<Spec> = (call: Call<Spec>) => Promise<Checked<Spec, "reply", void> | Response>;

/** Gives each of a feature's routes its handler. A route without one is a type error. */
export function apiRoutes<Specs extends RouteSpecs>(
  specs: Specs,
  handlers: NoInfer<{ [Name in keyof Specs]: Handler<Specs[Name]> }>,
): Route[] {
  return Object.entries(specs).map(([name, spec]) =>
    apiRoute(name, spec, handlers[name as keyof Specs] as Handler<unknown>),
  );
}

function apiRoute(name: string, api: RouteSpec, handler: Handler<unknown>): Route {
  const [method = "", path = ""] = name.split(" ");

  async function handle(c: AppContext): Promise<Response> {
    const bodyBytes = api.bodyBytes ?? limits.smallRequestBytes;
    const call = {
      c,
      env: c.env,
      db: c.var.db,
      user: c.var.viewer,
      query: api.query && validate(api.query, c.req.query()),
      body: api.body && validate(api.body, await readJson(c.req.raw, bodyBytes)),
      id: (name = "id"): number => pathId(c, name),
    };
    const reply: unknown = await handler(call as Call<unknown>);
    if (reply instanceof Response) return reply;
    return api.reply ? c.json(reply as object, api.status ?? 200) : c.body(null, 204);
  }

  return { method: method.toLowerCase() as Route["method"], path, access: api.access, api, handle };
}

function pathId(c: AppContext, name: string): number {
  const text = c.req.param(name) ?? "";
  if (!/^\d{1,15}$/.test(text)) throw notFound();
  return Number(text);
}
