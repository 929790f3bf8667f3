import { HOUR, MINUTE, SECOND } from "#core/units.ts";
import { type Check, insist, ok } from "./check.ts";

const isLoopback = ({ hostname }: URL): boolean => /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname);

/** What the same host answers to plain HTTP, or nothing if it does not listen for it. No token is sent. */
async function overPlainHttp({ hostname }: URL): Promise<Response | undefined> {
  const options = { method: "HEAD", redirect: "manual", signal: AbortSignal.timeout(10 * SECOND) } as const;
  return fetch(`http://${hostname}/login`, options).catch(() => undefined);
}

export const https: Check = {
  name: "HTTPS",
  advice: "Put a reverse proxy with a certificate in front, and start the site with --origin https://….",
  async run({ site }) {
    const url = new URL(site.origin);
    if (url.protocol === "http:" && isLoopback(url)) {
      return { status: "skipped", message: "This address does not leave the machine." };
    }
    insist(url.protocol === "https:", "The site is reached by plain HTTP, so passwords travel in clear.");
    const { headers } = await site.visit("/api/site", { method: "HEAD" });
    insist(headers.has("Strict-Transport-Security"), "The site does not know that it is behind HTTPS.");
    const plain = url.port ? undefined : await overPlainHttp(url);
    insist(
      !plain?.ok,
      "The sign-in page is served over plain HTTP too.",
      "Have the proxy redirect HTTP to HTTPS. On Cloudflare, switch on Always Use HTTPS.",
    );
    return ok("The certificate is trusted, and browsers are told to keep to HTTPS.");
  },
};

export const headers: Check = {
  name: "Headers",
  advice: "Have the proxy, or Cloudflare's Transform Rules, pass the site's headers on unchanged.",
  async run({ site }) {
    const page = await site.visit("/login");
    const script = /src="(\/assets\/[^"]+)"/.exec(await page.text())?.[1];
    const deployAgain = "Run satchel deploy again, or have the proxy pass every path to the site.";
    insist(page.ok && script, `The sign-in page answers ${page.status}, without the app.`, deployAgain);
    for (const name of ["Content-Security-Policy", "X-Content-Type-Options", "X-Frame-Options"]) {
      insist(page.headers.has(name), `The sign-in page comes without ${name}.`);
    }
    const asset = await site.visit(script, { method: "HEAD" });
    insist(asset.ok, `The app's script answers ${asset.status}.`, deployAgain);
    insist(
      asset.headers.get("Cache-Control")?.includes("immutable"),
      "Browsers may not keep the app's files.",
    );
    const own = await site.fetch("/api/me", { method: "HEAD" });
    insist(
      own.headers.get("Cache-Control")?.includes("no-store"),
      "An account's own data may be kept by caches.",
      "Remove the rule that sets Cache-Control or caches everything.",
    );
    const robots = await (await site.visit("/robots.txt")).text();
    const stated = URL.parse(/^Sitemap: (\S+)/m.exec(robots)?.[1] ?? "")?.origin ?? site.origin;
    insist(
      stated === site.origin || isLoopback(new URL(site.origin)),
      `The site takes its own address to be ${stated}.`,
      `Start it with --origin ${site.origin}. On Cloudflare, deploy with --domain, or set ORIGIN.`,
    );
    return ok("The security and caching headers arrive.");
  },
};

export const conditionalRequest: Check = {
  name: "Conditional request",
  advice:
    "Have the proxy pass ETag and If-None-Match on. On Cloudflare, switch off what rewrites pages: Email Address Obfuscation, Rocket Loader and Automatic HTTPS Rewrites.",
  async run({ site }) {
    const page = await site.visit("/");
    await page.body?.cancel();
    insist(page.ok, `The front page answers ${page.status}.`, "Look for the cause in the site's log.");
    const etag = page.headers.get("ETag");
    insist(etag, "The front page comes without an ETag.");
    const again = await site.visit("/", { headers: { "If-None-Match": etag } });
    await again.body?.cancel();
    insist(again.status === 304, `Asked whether it has changed, the front page answers ${again.status}.`);
    return ok("An unchanged page is not sent again.");
  },
};

export const cron: Check = {
  name: "Cron",
  advice:
    "On Cloudflare, run satchel deploy again and look at the Worker's Cron Triggers; a Free account may have five. On your own server, restart satchel serve and read its log.",
  async run({ site }) {
    const { cronRanAt } = await site.json("GET", "/api/health");
    if (!cronRanAt) {
      const advice = `It runs on the hour, so check again after the next. If it still has not: ${this.advice}`;
      return { status: "warning", message: "It has not run yet.", advice };
    }
    const age = Math.max(0, Date.now() - Date.parse(cronRanAt));
    insist(age < 2 * HOUR, `It should run every hour, and last ran at ${cronRanAt}.`);
    return ok(`It last ran ${Math.round(age / MINUTE)} min ago.`);
  },
};
