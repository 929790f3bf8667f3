import type { Figure, Scale } from "../figure.ts";
import { get } from "../load.ts";
import { inTurns, milliseconds } from "../measure.ts";
import { addPosts, type BenchSite, startBenchSite } from "../site.ts";

const POST_CHARACTERS = 2_000;

/** The pages of a blog made by `addPosts`. */
export const publicPages = {
  Post: "/@alice/posts/post-50",
  Profile: "/@alice",
  List: "/@alice/posts",
  Tag: "/@alice/tags/topic-1",
  Feed: "/@alice/feed.xml",
  "Search for a word in 20 posts": "/search?q=satchel",
  "Search for a word in every post": `/search?q=${encodeURIComponent("公园")}`,
};

export async function* pagesRow(scale: Scale): AsyncIterable<Figure> {
  const [few, many] = [scale(500, 100), scale(10_000, 1_000, 50_000)];
  await using small = await startBenchSite();
  await using large = await startBenchSite();
  await addPosts(small.alice, few, POST_CHARACTERS);
  await addPosts(large.alice, many, POST_CHARACTERS);

  for (const [name, path] of Object.entries(publicPages)) {
    const time = (site: BenchSite) => () => milliseconds(() => get(site.page(path)));
    await inTurns(scale(30, 5, 50), time(large), time(small));
    const [value, baseline] = await inTurns(scale(100, 20, 200), time(large), time(small));
    yield {
      work: `${name}, uncached, at ${many.toLocaleString("en")} posts`,
      unit: "ms",
      value,
      baseline: { name: `at ${few}`, value: baseline },
      target: { atMost: 1.5 },
    };
  }
}
