import { mkdirSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import type { Miniflare } from "miniflare";
import { SECOND } from "#core/units.ts";
import { buildApart } from "../build/build.ts";
import { Failure } from "../failure.ts";
import { firstAccountLine, firstAccountLink, newToken } from "../links.ts";
import { lock } from "../lock.ts";
import { localMail, type MailOptions } from "../mail/serve.ts";
import { say } from "../terminal/output.ts";
import { startCrons } from "./cron.ts";
import { freeBytesIn } from "./disk.ts";
import { type FrontSettings, openFront } from "./front.ts";
import { readPlan } from "./plan.ts";
import { type RuntimeSettings, startRuntime } from "./runtime.ts";
import { sweepUploads } from "./sweep.ts";

export interface ServeOptions extends FrontSettings, MailOptions, Pick<RuntimeSettings, "data" | "wrapper"> {
  signup?: "invite" | "open";
  exportTtl?: number;
}

/** Miniflare ends workerd when we exit, so every way of being told to stop only has to exit. */
function exitWhenTold(): void {
  for (const event of ["SIGINT", "SIGTERM", "SIGHUP", "disconnect"]) process.on(event, () => process.exit(0));
  process.channel?.unref();
}

async function claimData(data: string): Promise<void> {
  mkdirSync(data, { recursive: true, mode: 0o700 });
  // The wait is for a server that was stopped a moment ago.
  if (await lock(join(data, "serve.lock"), 2 * SECOND)) return;
  throw new Failure(
    `The data folder ${data} is in use by another Satchel. Stop it, or choose another with --data.`,
  );
}

function variablesFor({ signup, exportTtl, origin }: ServeOptions, token: string): Record<string, string> {
  return {
    SETUP_TOKEN: token,
    ...(signup && { SIGNUP: signup }),
    ...(exportTtl && { EXPORT_TTL_SECONDS: String(exportTtl) }),
    ...(origin && { ORIGIN: origin }),
  };
}

function localAddress({ address, family, port }: AddressInfo): string {
  if (["127.0.0.1", "::1", "0.0.0.0", "::"].includes(address)) return `http://localhost:${port}`;
  return `http://${family === "IPv6" ? `[${address}]` : address}:${port}`;
}

async function announce(
  runtime: Miniflare,
  address: string,
  options: ServeOptions,
  token: string,
): Promise<void> {
  const health = await runtime.dispatchFetch("http://localhost/api/health");
  if (!health.ok) throw new Failure(`The site does not start: ${await health.text()}`);
  const { hasAccounts } = (await health.json()) as { hasAccounts: boolean };
  const link = firstAccountLink(options.origin ?? address, options.signup === "open" ? undefined : token);
  say(
    `Satchel is running at ${address}`,
    ...(options.origin ? [`Its public address is ${options.origin}`] : []),
    `Its data is in ${options.data}`,
    ...(hasAccounts ? [] : [firstAccountLine(link)]),
  );
}

/** Runs the site until the process is told to stop. The function it gives starts the Worker afresh. */
export async function serve(options: ServeOptions): Promise<() => Promise<void>> {
  exitWhenTold();
  const mail = localMail(options);
  await claimData(options.data);
  const token = newToken();
  const settings = {
    ...options,
    variables: { ...variablesFor(options, token), ...mail?.variables },
    services: mail?.services,
    outbound: process.env.SATCHEL_OUTBOUND,
  };
  let opened = Promise.withResolvers<URL>();
  let stop = async (): Promise<void> => {};

  async function start(): Promise<Miniflare> {
    const startedAt = Date.now();
    const runtime = await startRuntime(settings);
    const sweep = (): Promise<void> => sweepUploads(runtime, options.data, startedAt);
    const crons = await startCrons(runtime, readPlan().crons, sweep);
    stop = async () => {
      stop = async () => {};
      opened = Promise.withResolvers();
      for (const cron of crons) cron.stop();
      await runtime.dispose();
    };
    return runtime;
  }

  const front = await openFront({ ...options, freeBytes: freeBytesIn(options.data) }, () => opened.promise);
  try {
    const address = localAddress(front.address() as AddressInfo);
    if (mail) settings.variables.MAIL_ORIGIN = address;
    await buildApart();
    const runtime = await start();
    await announce(runtime, address, options, token);
    if (mail) say(`${mail.about}, with links to ${options.origin ?? address}`);
    opened.resolve(await runtime.ready);
  } catch (error) {
    front.close().closeAllConnections();
    await stop();
    throw error;
  }
  return async () => {
    await stop();
    opened.resolve(await (await start()).ready);
  };
}
