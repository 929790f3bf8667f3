import { applyD1Migrations, runInDurableObject } from "cloudflare:test";
import { env } from "cloudflare:workers";
import { afterEach, expect, vi } from "vitest";
import { noteWrite } from "../platform/freshness.ts";
import { objectOf, SITE } from "../platform/objects/address.ts";
import { outside, watch } from "./production-rules.ts";
import { emptySite } from "./site.ts";

await applyD1Migrations(env.DB, env.MIGRATIONS);

// Files share a runtime, in any order. None may meet another's accounts, or a job that waits for a later clock.
await runInDurableObject(objectOf(env, SITE), (_, { storage }) => {
  storage.sql.exec("delete from jobs");
  return storage.deleteAlarm();
});
await emptySite();

afterEach(() => {
  vi.useRealTimers();
  // A write noted by a later clock would keep every page out of the cache.
  noteWrite();
  vi.restoreAllMocks();
  watch.before = watch.after = outside.answer = outside.smtp = undefined;
  expect(watch.broken.splice(0), "production's rules").toEqual([]);
});
