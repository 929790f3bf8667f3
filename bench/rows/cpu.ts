import { mkdirSync, writeFileSync } from "node:fs";
import { slugify } from "#core/slug.ts";
import { MiB } from "#core/units.ts";
import { inPackage } from "../../cli/package.ts";
import { photo, prose } from "../data.ts";
import { type Figure, rounded, type Scale } from "../figure.ts";
import { cpuMilliseconds, Inspector } from "../inspector.ts";
import { get } from "../load.ts";
import { runtimeCpuMilliseconds } from "../runtime-cpu.ts";
import { addPosts, type BenchSite, startBenchSite } from "../site.ts";
import { publicPages } from "./pages.ts";

const freePlan = { name: "the Free plan's limit", value: 10 };

/** What to call it, how many times to do it, and the request. */
type Kind = [name: string, times: number, request: (turn: number) => Promise<unknown>];

function kinds({ alice, page }: BenchSite, many: number): Kind[] {
  const read = (path: string) => () => get(page(path));
  const [body, longBody, picture] = [prose(0, 10_000), prose(0, 200_000), photo(0, 4 * MiB)];
  const credentials = { login: alice.username, password: alice.password };
  return [
    ["Post, from the cache", many, () => get(page(publicPages.Post, "cache"))],
    ...Object.entries(publicPages).map(([name, path]): Kind => [name, many, read(path)]),
    ["Sitemap", many, read("/sitemap.xml")],
    ["Post as Markdown", many, read(`${publicPages.Post}.md`)],
    ["Post as a ZIP", many, read(`${publicPages.Post}.zip`)],
    ["The app's page", many, read("/me")],
    ["The author's list of posts", many, () => alice.api("GET", "/api/me/posts")],
    ["Saving a 10 KB post", many, (turn) => alice.post({ title: `Short ${turn}`, bodyMarkdown: body })],
    ["Saving a 200 KB post", 3, (turn) => alice.post({ title: `Long ${turn}`, bodyMarkdown: longBody })],
    [
      "Saving a 10 KB quick note",
      many,
      (turn) => alice.api("PUT", "/api/me/quick-note", { content: body + turn }),
    ],
    ["Adding a comment", 3, (turn) => alice.api("POST", "/api/posts/1/comments", { body: prose(turn, 200) })],
    ["Uploading a 4 MB photo", 3, () => alice.upload("photo.jpg", picture)],
    ["Signing in with a password", 3, () => alice.api("POST", "/api/auth/login", credentials)],
  ];
}

/** The Worker's own CPU, run as on Cloudflare, where heavy work goes to an object. Leaves each profile in dist/profiles/, for a browser's developer tools. */
export async function* cpuRow(scale: Scale): AsyncIterable<Figure> {
  await using site = await startBenchSite({
    inspect: true,
    objectsApart: true,
    variables: { SELF_HOSTED: "" },
  });
  const posts = scale(200, 60, 500);
  await addPosts(site.alice, posts, 10_000);
  using inspector = await Inspector.open(site.runtime);
  mkdirSync(inPackage("dist/profiles"), { recursive: true });

  async function figure(name: string, times: number, work: () => Promise<unknown>): Promise<Figure> {
    let whole = Number.NaN;
    const profile = await inspector.profile(async () => {
      const before = runtimeCpuMilliseconds();
      await work();
      whole = (runtimeCpuMilliseconds() - before) / times;
    });
    writeFileSync(inPackage("dist/profiles", `${slugify(name)}.cpuprofile`), JSON.stringify(profile));
    return {
      work: `CPU: ${name}`,
      unit: "ms",
      value: cpuMilliseconds(profile) / times,
      aside: Number.isNaN(whole) ? undefined : `all of workerd: ${rounded(whole)} ms`,
      baseline: freePlan,
      target: { atMost: 1 },
    };
  }

  for (const [name, times, request] of kinds(site, scale(40, 10, 100))) {
    let turn = 0;
    const repeat = async (): Promise<void> => {
      for (let left = times; left > 0; left--) await request(turn++);
    };
    await repeat();
    yield await figure(name, times, repeat);
  }
}
