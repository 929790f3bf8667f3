import { Cron } from "croner";
import type { Miniflare } from "miniflare";
import { note } from "../terminal/output.ts";

async function fire(runtime: Miniflare, cron: string, sweep?: () => Promise<void>): Promise<void> {
  await sweep?.().catch((error: unknown) => note(`Clearing cancelled uploads failed: ${error}`));
  try {
    const { outcome } = await (await runtime.getWorker()).scheduled({ cron });
    if (outcome !== "ok") note(`The cron ended with: ${outcome}`);
  } catch (error) {
    note(`The cron failed: ${error}`);
  }
}

/** The local runtime fires no cron by itself. This fires each now, and then on its schedule, after `sweep`. */
export async function startCrons(
  runtime: Miniflare,
  patterns: string[],
  sweep?: () => Promise<void>,
): Promise<Cron[]> {
  const options = { timezone: "UTC", protect: true, unref: true };
  const crons = patterns.map((pattern) => new Cron(pattern, options, () => fire(runtime, pattern, sweep)));
  for (const cron of crons) await cron.trigger();
  return crons;
}
