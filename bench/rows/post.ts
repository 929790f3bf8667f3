import { renderMarkdown } from "#core/markdown/render.ts";
import { prose } from "../data.ts";
import type { Figure, Scale } from "../figure.ts";
import { type Target, throughput } from "../load.ts";
import { inTurns } from "../measure.ts";
import { startBenchSite } from "../site.ts";

export async function* postRow(scale: Scale): AsyncIterable<Figure> {
  await using site = await startBenchSite();
  const bodyMarkdown = prose(0, 10_000);
  const plain = await site.alice.post({ title: "Plain", bodyMarkdown });
  const discussed = await site.alice.post({ title: "Discussed", bodyMarkdown });
  for (let number = 1; number <= 10; number++) {
    await site.alice.api("POST", `/api/posts/${discussed.id}/comments`, { body: prose(number, 200) });
  }
  await site.runtime.dispatchFetch("http://bare/posts/plain", {
    method: "PUT",
    body: renderMarkdown(bodyMarkdown).html,
  });

  async function figure(work: string, page: Target, atLeast: number): Promise<Figure> {
    const load = (target: Target) => () => throughput(target, scale(1, 0.5, 3));
    const loads = [load(page), load(site.barePage("/posts/plain"))] as const;
    await inTurns(1, ...loads);
    const [value, bare] = await inTurns(scale(7, 3, 9), ...loads);
    return {
      work,
      unit: "requests/s",
      value,
      baseline: { name: "bare Worker", value: bare },
      target: { atLeast },
    };
  }

  yield await figure("A 10 KB post, from the cache", site.page(plain.url, "cache"), 1);
  yield await figure("The same with ten comments, uncached", site.page(discussed.url), 0.5);
}
