import { KiB, MiB } from "#core/units.ts";
import { run } from "../../e2e/harness/command.ts";
import { startSite } from "../../e2e/harness/site.ts";
import { type Figure, rounded, type Scale } from "../figure.ts";
import { addIllustratedPost } from "../illustrated.ts";
import { throughput } from "../load.ts";

/** The resident memory of a process group. Pages that its processes share count once for each. */
async function residentMiB(group: number): Promise<number> {
  const { stdout } = await run(["ps", "-A", "-o", "pgid=,rss="]);
  const rows = stdout.split("\n").map((row) => row.trim().split(/\s+/).map(Number));
  return rows.reduce((sum, [pgid, kibibytes = 0]) => sum + (pgid === group ? kibibytes : 0), 0) / (MiB / KiB);
}

/** A real `satchel serve`, with its launcher, its listener and workerd. */
export async function* serverRow(scale: Scale): AsyncIterable<Figure> {
  await using stack = new AsyncDisposableStack();
  // The other rows set these for their own workerd. The server has to choose its own.
  const env = { MINIFLARE_WORKERD_V8_FLAGS: undefined };
  const site = stack.adopt(await startSite({ env }), (started) => started.stop());
  const idle = await residentMiB(site.processGroup);
  const { page, stylesheet, original, copy } = await addIllustratedPost(await site.signUp("alice"));
  const address = new URL(site.url.replace("localhost", "127.0.0.1"));
  const targets = [
    ...[page, copy.path, original, stylesheet].map((path) => ({ address, path })),
    { address, path: page, headers: { "Cache-Control": "no-cache" } },
  ];
  const seconds = scale(60, 10);
  let most = 0;
  for (const target of [...targets, ...targets]) {
    await throughput(target, seconds / targets.length / 2);
    most = Math.max(most, await residentMiB(site.processGroup));
  }
  yield {
    work: `All of \`satchel serve\`'s processes, at their most in ${seconds} s of pages and photos`,
    unit: "MB",
    value: most,
    aside: `idle: ${rounded(idle)} MB`,
    baseline: { name: "what a 1 GB server can spare", value: 700 },
    target: { atMost: 1 },
  };
}
