import { formatBytes, MiB, SECOND } from "#core/units.ts";
import { photo } from "../data.ts";
import type { Figure, Scale } from "../figure.ts";
import { inTurns, milliseconds } from "../measure.ts";
import { addPhotos, addPosts, startBenchSite } from "../site.ts";

interface Contents {
  posts: number;
  files: number;
  fileBytes: number;
}

/** Seconds for an export, from the request until it is seen to have succeeded, and for the bare Worker's work. */
async function race(
  { posts, files, fileBytes }: Contents,
  rounds: number,
): Promise<{ exported: number; copy: number }> {
  await using site = await startBenchSite();
  await addPosts(site.alice, posts, 10_000);
  await addPhotos(site.alice, files, (seed) => photo(seed, fileBytes));

  async function copying(): Promise<number> {
    const response = await site.runtime.dispatchFetch(`http://bare/copy/${fileBytes}`, {
      method: "POST",
    });
    const done = (await response.json()) as { files: number; ms: number };
    if (done.files !== files) throw new Error(`The baseline found ${done.files} of the ${files} files.`);
    return done.ms / SECOND;
  }

  const exporting = async (): Promise<number> => (await milliseconds(() => site.alice.export())) / SECOND;
  const [exported, copy] = await inTurns(rounds, exporting, copying);
  return { exported, copy };
}

export async function* photosRow(scale: Scale): AsyncIterable<Figure> {
  const contents = { posts: scale(250, 20, 1_000), files: scale(64, 8, 256), fileBytes: 4 * MiB };
  const { exported, copy } = await race(contents, scale(3, 1));
  yield {
    work: `Export of ${formatBytes(contents.files * contents.fileBytes)} of photos and ${contents.posts} posts`,
    unit: "s",
    value: exported,
    baseline: { name: "bare multipart copy of the photos", value: copy },
    target: { atMost: 1.2 },
  };
}

export async function* filesRow(scale: Scale): AsyncIterable<Figure> {
  const contents = { posts: 0, files: scale(5_000, 300), fileBytes: 20_000 };
  const { exported, copy } = await race(contents, scale(3, 1, 5));
  yield {
    work: `Export of ${contents.files.toLocaleString("en")} files of 20 KB`,
    unit: "s",
    value: exported,
    baseline: { name: "a bare copy", value: copy },
    target: { atMost: 1.1 },
  };
}
