import { OpenAPIHono, type RouteConfig } from "@hono/zod-openapi";
import { z } from "zod";
import { errorSchema } from "#core/api/common.ts";
import type { Access } from "#core/api/spec.ts";
// By name and with no import attribute, so that the bundle holds nothing else of the file.
import { version } from "../../package.json";
import type { Route } from "./route.ts";

const security: Record<Access, RouteConfig["security"]> = {
  anyone: [],
  exporter: [{ cookie: [] }, { writeToken: [] }, { exportToken: [] }],
  member: [{ cookie: [] }, { writeToken: [] }],
  owner: [{ cookie: [] }, { writeToken: [] }],
  admin: [{ cookie: [] }],
};

const file = { schema: { type: "string", format: "binary" } } as const;

const form = { schema: { type: "object", additionalProperties: file.schema } } as const;

function operation({ method, path, access }: Route, api: NonNullable<Route["api"]>): RouteConfig {
  const names = [...path.matchAll(/:(\w+)/g)].map(([, name]) => name);
  const taken = api.takesFile
    ? { "application/octet-stream": file, ...(api.takesForm && { "multipart/form-data": form }) }
    : api.body && json(api.body);
  const given = api.givesFile ? { [api.givesFile]: file } : api.reply && json(api.reply);
  return {
    method,
    path: path.replace(/:(\w+)/g, "{$1}"),
    summary: api.summary,
    security: security[access],
    request: {
      params: z.object(Object.fromEntries(names.map((name) => [name, z.int()]))),
      query: api.query,
      body: taken && { content: taken },
    },
    responses: {
      [api.status ?? (given ? 200 : 204)]: { description: "Done", content: given },
      ...(api.givesFile && { 206: { description: "The range asked for", content: given } }),
      default: { description: "An error", content: json(errorSchema) },
    },
  };
}

function json(schema: z.ZodType): { "application/json": { schema: z.ZodType } } {
  return { "application/json": { schema } };
}

export function openApiDocument(routes: Route[], origin: string, cookieName: string): object {
  const api = new OpenAPIHono();
  const registry = api.openAPIRegistry;
  registry.registerComponent("securitySchemes", "cookie", { type: "apiKey", in: "cookie", name: cookieName });
  for (const token of ["writeToken", "exportToken"]) {
    registry.registerComponent("securitySchemes", token, { type: "http", scheme: "bearer" });
  }
  for (const route of routes) if (route.api) registry.registerPath(operation(route, route.api));
  return api.getOpenAPI31Document({
    openapi: "3.1.0",
    info: { title: "Satchel", version },
    servers: [{ url: origin }],
  });
}
