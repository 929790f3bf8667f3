import { setTimeout as sleep } from "node:timers/promises";
import { limits } from "#core/limits.ts";
import { formatBytes, SECOND } from "#core/units.ts";
import { launchChromium } from "../../e2e/harness/chromium.ts";
import type { Figure, Scale } from "../figure.ts";
import { addIllustratedPost } from "../illustrated.ts";
import { throughput } from "../load.ts";
import { inTurns } from "../measure.ts";
import { startBenchSite } from "../site.ts";

/** What a page brings with it, against the page itself. */
export async function* servingRow(scale: Scale): AsyncIterable<Figure> {
  await using site = await startBenchSite();
  const { page, copy, stylesheet } = await addIllustratedPost(site.alice);
  const load = (path: string) => () => throughput(site.page(path, "cache"), scale(1, 0.5, 3));
  const loads = [load(page), load(copy.path), load(stylesheet)] as const;
  await inTurns(1, ...loads);
  const [pages, copies, stylesheets] = await inTurns(scale(5, 2, 9), ...loads);
  const against = {
    unit: "requests/s",
    baseline: { name: "a cached page", value: pages },
    target: { atLeast: 0.6 },
  };
  yield { work: `A ${formatBytes(copy.bytes)} copy of a public photo`, value: copies, ...against };
  yield { work: "The stylesheet", value: stylesheets, ...against };
}

/** Chromium opens a post, and again once every shared cache would have had to ask anew. */
export async function* returningRow(): AsyncIterable<Figure> {
  await using site = await startBenchSite();
  const { page: path } = await addIllustratedPost(site.alice);
  await using browser = await launchChromium();
  const page = await browser.newPage();

  async function photosAskedFor(): Promise<number> {
    await page.goto("about:blank");
    await page.goto(site.alice.url + path);
    await page.evaluate('document.querySelector(".prose img").decode()');
    // What comes from the browser's own cache has a transfer size of 0, and a 304 does not.
    return page.evaluate<number>(`performance.getEntriesByType("resource")
      .filter((entry) => entry.name.includes("/static/media/") && entry.transferSize > 0).length`);
  }

  const first = await photosAskedFor();
  if (first === 0) throw new Error("The first visit fetched no photo.");
  const seconds = limits.mediaCacheSeconds + 1;
  await sleep(seconds * SECOND);
  yield {
    work: `Photos that a reader asks for again after ${seconds} s`,
    unit: "requests",
    value: await photosAskedFor(),
    baseline: { name: "the first visit", value: first },
    target: { atMost: 0 },
  };
}
