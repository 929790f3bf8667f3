import { Account } from "../../e2e/harness/account.ts";
import { prose } from "../data.ts";
import type { Figure, Scale } from "../figure.ts";
import { type Target, throughput } from "../load.ts";
import { inTurns } from "../measure.ts";
import { startBenchSite } from "../site.ts";

const reader = {
  "User-Agent": "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0",
  Referer: "https://links.example/today",
};

/** The same post on two blogs, of which one counts its views. */
export async function* viewsRow(scale: Scale): AsyncIterable<Figure> {
  await using site = await startBenchSite();
  const carol = await Account.register(site.alice.url, "carol");
  await carol.api("PATCH", "/api/me/blog", { countViews: true });
  const postOf = async (account: Account): Promise<Target> => {
    const { url } = await account.post({ bodyMarkdown: prose(0, 10_000) });
    return { ...site.page(url, "cache"), headers: reader };
  };
  const [counted, plain] = [await postOf(carol), await postOf(site.alice)];
  let sent = 0;
  const seconds = scale(0.5, 0.3, 1);
  const loads = [() => throughput(counted, seconds, () => sent++), () => throughput(plain, seconds)] as const;
  await inTurns(2, ...loads);
  const [value, uncounted] = await inTurns(scale(15, 5, 31), ...loads);
  const { views } = await carol.api("GET", "/api/me/stats");
  yield {
    work: "A cached post whose views are counted",
    unit: "requests/s",
    value,
    aside: `${views.toLocaleString("en")} of ${sent.toLocaleString("en")} counted`,
    baseline: { name: "not counted", value: uncounted },
    target: { atLeast: 0.9 },
  };
}
