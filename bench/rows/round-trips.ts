import { readFileSync } from "node:fs";
import { inPackage } from "../../cli/package.ts";
import { photo, prose } from "../data.ts";
import { type Figure, rounded, type Scale } from "../figure.ts";
import { inTurns, milliseconds } from "../measure.ts";
import { startBenchSite } from "../site.ts";

const DELAY = 100;

/** How many times in a row a request waits for D1, from how much longer it takes when D1 is far away. */
export async function* roundTripsRow(scale: Scale): AsyncIterable<Figure> {
  await using site = await startBenchSite({
    wrapper: readFileSync(inPackage("bench/slow-database.js"), "utf8"),
  });
  const { alice } = site;
  const cover = await alice.upload("photo.jpg", photo(0, 20_000));
  const fields = (): Record<string, unknown> => ({
    title: crypto.randomUUID(),
    bodyMarkdown: `${prose(0, 10_000)}\n\n![](${cover.url})`,
    coverMediaId: cover.id,
    tags: ["tea"],
  });
  const { id } = await alice.post(fields());
  const requests = {
    "A sign-in": () =>
      fetch(`${alice.url}/api/auth/login`, {
        method: "POST",
        body: JSON.stringify({ login: alice.username, password: alice.password }),
      }).then((answer) =>
        answer.ok ? answer.text() : Promise.reject(new Error(`Signing in answered ${answer.status}.`)),
      ),
    "A new post": () => alice.post(fields()),
    "A save": () => alice.api("PATCH", `/api/me/posts/${id}`, fields()),
  };
  for (const [name, request] of Object.entries(requests)) {
    const timed = (delay: number) => async (): Promise<number> => {
      await alice.fetch(`/__delay?${delay}`);
      return milliseconds(request);
    };
    const [far, near] = await inTurns(scale(9, 3), timed(DELAY), timed(0));
    yield {
      work: `${name}, with ${DELAY} ms added to each D1 call`,
      unit: "round trips",
      value: Math.round((far - near) / DELAY),
      aside: `${rounded(far)} ms, against ${rounded(near)} ms`,
      baseline: { name: "the most allowed", value: 3 },
      target: { atMost: 1 },
    };
  }
}
