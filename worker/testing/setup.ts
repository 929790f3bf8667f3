import { applyD1Migrations } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { afterEach, expect, vi } from "vitest";
import { outside, watch } from "./production-rules.ts";

await applyD1Migrations(env.DB, env.MIGRATIONS);

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  watch.before = watch.after = outside.answer = outside.smtp = undefined;
  expect(watch.broken.splice(0), "production's rules").toEqual([]);
});
