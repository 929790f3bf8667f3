import { isbot } from "isbot";
import { limits } from "#core/limits.ts";
import { KiB, MINUTE, SECOND } from "#core/units.ts";
import type { Env } from "../env.ts";
import type { AppContext } from "../platform/context.ts";
import { logFault } from "../platform/log.ts";
import { Recent } from "../platform/recent.ts";
import { type Period, Tally } from "./tally.ts";
import type { ViewCounter } from "./view-counter.ts";

// A view is added up in this isolate's memory, handed to the site's `ViewCounter` within seconds, and stored
// in D1 by that within minutes. Nothing about the reader goes with it but the host they came from.

/** Whose page was shown. */
export interface Counted {
  userId: number;
  postId?: number;
}

const PERIOD_MS = 15 * MINUTE;
/** After this the platform has ended the request that was to hand the views over. */
const WAIT_UNTIL_MS = 30 * SECOND;
/** The longest name that DNS allows. */
export const HOST_CHARACTERS = 253;

let held = new Map<string, { userId: number; at: number; tally: Tally }>();
let heldSince = 0;

/** Most requests come from a few browsers, and the test is a long regular expression. */
const knownAgents = new Recent<boolean>(256 * KiB);

function isReader({ method, headers }: Request): boolean {
  const agent = headers.get("User-Agent")?.slice(0, 500);
  if (method !== "GET" || !agent || headers.has("Sec-Purpose") || headers.has("Purpose")) return false;
  let isProgram = knownAgents.get(agent);
  if (isProgram === undefined) {
    isProgram = isbot(agent);
    knownAgents.set(agent, isProgram);
  }
  return !isProgram;
}

const withoutWww = (hostname: string): string => hostname.toLowerCase().replace(/^www\./, "");

/** The other site that linked here. A bare IP address is left out: it may be the reader's own. */
function referringHost(c: AppContext): string | undefined {
  const referrer = c.req.header("Referer");
  const host = referrer && withoutWww(URL.parse(referrer)?.hostname ?? "");
  if (!host || host.length > HOST_CHARACTERS || /^[\d.]+$|^\[/.test(host)) return undefined;
  return host === withoutWww(c.var.url.hostname) ? undefined : host;
}

const counterOf = (env: Env): DurableObjectStub<ViewCounter> => env.VIEW_COUNTER.getByName("site");

/** Not tried twice: the first try may have arrived, and too few views are better than made-up ones. */
async function handOver(env: Env): Promise<void> {
  if (held.size === 0) return;
  const periods: Period[] = Array.from(held.values(), ({ userId, at, tally }) => ({
    userId,
    at,
    ...tally.counts(),
  }));
  held = new Map();
  heldSince = 0;
  await counterOf(env)
    .add(periods)
    .catch((error: unknown) => logFault("views.lost", error, {}));
}

/** Counts the request as a view, unless it is the author's or a program's. It waits for nothing. */
export function countView(c: AppContext, { userId, postId }: Counted): void {
  if (c.var.viewer?.id === userId || !isReader(c.req.raw)) return;
  const now = Date.now();
  const at = now - (now % PERIOD_MS);
  const key = `${userId} ${at}`;
  const period = held.get(key) ?? { userId, at, tally: new Tally() };
  held.set(key, period);
  const host = referringHost(c);
  period.tally.add({
    views: 1,
    posts: postId ? [{ postId, views: 1 }] : [],
    referrers: host ? [{ host, views: 1 }] : [],
  });
  if (Math.abs(now - heldSince) < WAIT_UNTIL_MS) return;
  heldSince = now;
  c.executionCtx.waitUntil(scheduler.wait(limits.statsHeldSeconds * SECOND).then(() => handOver(c.env)));
}

/** Brings D1 up to date with what this isolate and the counter hold. If that fails, the numbers are only older. */
export async function settleViews(env: Env): Promise<void> {
  await handOver(env);
  await counterOf(env)
    .store()
    .catch((error: unknown) => logFault("views.unsettled", error, {}));
}
