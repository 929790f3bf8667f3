import { setTimeout as sleep } from "node:timers/promises";
import { MiB } from "#core/units.ts";
import { photo, prose } from "../data.ts";
import type { Figure, Scale } from "../figure.ts";
import { milliseconds, percentile } from "../measure.ts";
import { addPhotos, addPosts, startBenchSite } from "../site.ts";

const PAUSE_MS = 100;

export async function* quickNoteRow(scale: Scale): AsyncIterable<Figure> {
  await using site = await startBenchSite();
  await addPosts(site.alice, scale(500, 100, 1_000), 10_000);
  await addPhotos(site.alice, scale(32, 8, 64), (seed) => photo(seed, 4 * MiB));

  /** No save waits for the one before, or a long stall would count as one slow save. */
  async function saveUntil(end: Promise<unknown>): Promise<number[]> {
    const ended = end.then(() => true);
    const times: Promise<number>[] = [];
    do {
      const content = prose(times.length, 2_000);
      times.push(milliseconds(() => site.alice.api("PUT", "/api/me/quick-note", { content })));
    } while (!(await Promise.race([ended, sleep(PAUSE_MS, false)])));
    return await Promise.all(times);
  }

  const idle = await saveUntil(sleep(scale(4_000, 2_000, 10_000)));
  const busy = await saveUntil(site.alice.export());
  yield {
    work: `A quick-note save during the user's export, p95 of ${busy.length}`,
    unit: "ms",
    value: percentile(busy, 0.95),
    baseline: { name: "when idle", value: percentile(idle, 0.95) },
    target: { within: 250 },
  };
}
