import type { z } from "zod";

/** Who may call a route. */
export type Access =
  | "anyone"
  /** Any credential, an `export` token included. A suspended user passes: nobody is locked in. */
  | "exporter"
  /** The sign-in cookie or a `write` token. A suspended user passes. */
  | "member"
  /** The sign-in cookie or a `write` token of a user in good standing. */
  | "owner"
  /** An admin's sign-in cookie. */
  | "admin";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** What a route takes and gives. It checks the request, types the handler and the app, and fills the OpenAPI document. */
export interface RouteSpec {
  access: Access;
  summary: string;
  query?: z.ZodObject;
  body?: z.ZodType;
  /** The largest JSON body, where a small request's limit is not enough. */
  bodyBytes?: number;
  /** The body is a file, which the handler streams itself. */
  takesFile?: true;
  /** That file may also come as the one file of a multipart form. */
  takesForm?: true;
  /** 200 with a reply and 204 without, unless given. */
  status?: 201 | 202;
  reply?: z.ZodType;
  /** The handler makes its own `Response`, of this content type. */
  givesFile?: string;
}

/** A feature's routes by method and path, such as `GET /api/me/posts/:id`. Each `:name` is a number. */
export type RouteSpecs = Record<`${Method} /api/${string}`, RouteSpec>;

/** One of a route's schemas once it has been checked, or `Absent` when the route has none. */
export type Checked<Spec, Part extends keyof RouteSpec, Absent> =
  Spec extends Record<Part, infer Schema> ? z.output<Schema> : Absent;
