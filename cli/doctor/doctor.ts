import { Failure } from "../failure.ts";
import { Site, SiteFailure } from "../site.ts";
import { note, say, sayJson } from "../terminal/output.ts";
import { type Check, type Examination, type Finding, Symptom } from "./check.ts";
import { conditionalRequest, cron, headers, https } from "./reading.ts";
import { archive, draft, quickNote, upload } from "./writing.ts";

export interface DoctorOptions {
  site: string;
  quick?: boolean;
  json?: boolean;
}

const checks = [https, headers, draft, upload, quickNote, archive, conditionalRequest, cron];

function adviceFor(error: unknown, check: Check): string | undefined {
  if (error instanceof Symptom) return error.advice ?? check.advice;
  if (!(error instanceof SiteFailure)) return check.advice;
  if (error.code === "NOT_SATCHEL") {
    return error.status < 500
      ? "A proxy or a firewall answered in the site's place. Have it pass on every method and path."
      : "The proxy cannot reach the site, or on Cloudflare the Worker went over a limit. Look in their logs.";
  }
  // A quota, a rate limit and a full disk say themselves what to do.
  return [413, 429, 507].includes(error.status) ? undefined : check.advice;
}

async function attempt(check: Check, examination: Examination): Promise<Finding> {
  try {
    return await check.run(examination);
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    return { status: "failed", message, advice: adviceFor(error, check) };
  }
}

/** What the checks have made on the site, and how to remove it. */
class Leftovers {
  readonly #waiting: { what: string; remove(): Promise<unknown> }[] = [];

  readonly add: Examination["afterwards"] = (what, remove) => void this.#waiting.unshift({ what, remove });

  /** Gives the names of those that could not be removed. */
  async remove(): Promise<string[]> {
    const left: string[] = [];
    for (const { what, remove } of this.#waiting.splice(0)) await remove().catch(() => left.push(what));
    return left;
  }
}

function report(name: string, { status, message, advice }: Finding): void {
  say(
    `${status.toUpperCase().padEnd(8)} ${name}: ${message}`,
    ...(advice ? [`${" ".repeat(9)}${advice}`] : []),
  );
}

export async function doctor({ site: origin, quick = false, json }: DoctorOptions): Promise<void> {
  const site = new Site(origin);
  // Every check would fail for want of a site or a token, and each give the wrong advice.
  await site.json("GET", "/api/me").catch((error: unknown) => {
    if (!(error instanceof SiteFailure && error.status === 0)) throw error;
    throw new Failure(`${error.message} Check the address, its certificate, and that the site is running.`);
  });
  await site.json("GET", "/api/me/storage");

  const leftovers = new Leftovers();
  const interrupt = async (signal: NodeJS.Signals): Promise<void> => {
    for (const what of await leftovers.remove()) note(`Delete ${what} yourself.`);
    process.kill(process.pid, signal);
  };
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);

  const findings: (Finding & { name: string })[] = [];
  const found = (name: string, finding: Finding): void => {
    findings.push({ name, ...finding });
    if (!json) report(name, finding);
  };
  for (const check of checks) {
    found(check.name, await attempt(check, { site, quick, afterwards: leftovers.add }));
    for (const what of await leftovers.remove()) {
      found("Clean-up", {
        status: "failed",
        message: `Could not delete ${what}.`,
        advice: "Delete it yourself.",
      });
    }
  }
  process.off("SIGINT", interrupt).off("SIGTERM", interrupt);

  const failed = findings.filter(({ status }) => status === "failed").length;
  if (json) sayJson({ ok: failed === 0, checks: findings });
  else say("", failed === 0 ? `${origin} works.` : `${failed} of ${findings.length} checks failed.`);
  if (failed > 0) process.exitCode = 1;
}
