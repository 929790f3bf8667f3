import type { Context } from "hono";
import { getCookie } from "hono/cookie";
import { type Language, languageCookie, languageOf } from "#core/language.ts";
import type { Env } from "../env.ts";
import type { Database } from "./database.ts";

/** Who is asking, and with which credential. */
export interface Viewer {
  id: number;
  role: "admin" | "author";
  standing: "active" | "suspended" | "leaving";
  credentialId: number;
  scope: "device" | "write" | "export";
}

export interface AppEnv {
  Bindings: Env;
  Variables: {
    requestId: string;
    /** Parsed once, and shared: do not change it. */
    url: URL;
    routePath?: string;
    db: Database;
    /** Who is asking, or null for a stranger. */
    viewer: Viewer | null;
  };
}

export type AppContext = Context<AppEnv>;

export function originOf(c: AppContext): string {
  return (c.env.ORIGIN ? new URL(c.env.ORIGIN) : c.get("url")).origin;
}

export function bearerToken(c: AppContext): string | undefined {
  return /^Bearer +(\S+)$/i.exec(c.req.header("Authorization") ?? "")?.[1];
}

export function clientAddress(c: AppContext): string | null {
  return c.req.header("CF-Connecting-IP") ?? null;
}

/** The visitor's own choice, else their browser's, where that is one we speak. */
export function statedLanguage(c: AppContext): Language | undefined {
  const accepted = (c.req.header("Accept-Language") ?? "")
    .split(",", 20)
    .map((part) => part.split(/;\s*q=/))
    .sort((a, b) => Number(b[1] ?? 1) - Number(a[1] ?? 1));
  return [getCookie(c, languageCookie), ...accepted.map(([tag]) => tag)].map(languageOf).find(Boolean);
}

export const requestLanguage = (c: AppContext): Language => statedLanguage(c) ?? "en";

export const isWrite = (c: AppContext): boolean => c.req.method !== "GET" && c.req.method !== "HEAD";
