import { setTimeout as sleep } from "node:timers/promises";
import { formatBytes, KiB, MiB, SECOND } from "#core/units.ts";
import { blogZip } from "../data.ts";
import type { Figure, Scale } from "../figure.ts";
import { Inspector } from "../inspector.ts";
import { milliseconds } from "../measure.ts";
import { type BenchSite, importZip, startBenchSite } from "../site.ts";

const jobs = ["Import", "Export"] as const;
const PHOTO_BYTES = 400 * KiB;
const SAMPLE_MS = 50;

type Gauge = (site: BenchSite, job: () => Promise<unknown>) => Promise<number>;

interface Reading extends Record<(typeof jobs)[number], number> {
  blog: string;
}

/** Imports a blog into an empty site and exports it again, with the gauge on each job. */
async function roundTrip(scale: Scale, times: number, gauge: Gauge, inspect = false): Promise<Reading> {
  const [posts, photos] = [scale(250, 50, 1_000) * times, scale(4, 2, 16) * times];
  const size = { posts, postCharacters: 5_000, photos, photoBytes: PHOTO_BYTES };
  const zip = blogZip(size);
  await using site = await startBenchSite({ inspect });
  return {
    blog: `${posts.toLocaleString("en")} posts and ${formatBytes(photos * PHOTO_BYTES)} of photos`,
    Import: await gauge(site, () => importZip(site.alice, zip, size)),
    Export: await gauge(site, () => site.alice.export()),
  };
}

const seconds: Gauge = async (_, job) => (await milliseconds(job)) / SECOND;

/** The most the isolate holds above what it held before. It is sampled when the job waits, so it can miss a peak. */
const heldMiB: Gauge = async (site, job) => {
  using inspector = await Inspector.open(site.runtime);
  const before = await inspector.liveBytes();
  const ended = job().then(() => true);
  let most = before;
  do most = Math.max(most, await inspector.liveBytes());
  while (!(await Promise.race([ended, sleep(SAMPLE_MS, false)])));
  return (most - before) / MiB;
};

export async function* growthRow(scale: Scale): AsyncIterable<Figure> {
  const [usual, large] = [await roundTrip(scale, 1, seconds), await roundTrip(scale, 10, seconds)];
  for (const job of jobs) {
    const baseline = { name: "a tenth of that", value: usual[job] };
    yield { work: `${job} of ${large.blog}`, unit: "s", value: large[job], baseline, target: { atMost: 11 } };
  }
}

/** A run of its own, because the collections before each sample slow the jobs. */
export async function* memoryRow(scale: Scale): AsyncIterable<Figure> {
  for (const times of [1, 10]) {
    const held = await roundTrip(scale, times, heldMiB, true);
    for (const job of jobs) {
      const baseline = { name: "a step's allowance", value: 32 };
      yield {
        work: `Memory held: ${job.toLowerCase()} of ${held.blog}`,
        unit: "MiB",
        value: held[job],
        baseline,
        target: { atMost: 1 },
      };
    }
  }
}
