import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { expect, test } from "vitest";
import { looks } from "#core/blog/settings.ts";
import { KiB, MiB, SECOND } from "#core/units.ts";
import { prose } from "../bench/data.ts";
import { milliseconds } from "../bench/measure.ts";
import { inPackage } from "../cli/package.ts";
import { readPlan } from "../cli/serve/plan.ts";
import { suiteBrowser, suiteSite, until } from "./harness/suite.ts";
import { openEditor, pixel } from "./testing/writing.ts";

const site = await suiteSite();
const browser = await suiteBrowser();
const alice = await site.signUp("alice");
const picture = await alice.upload("dot.png", pixel);

const built = (path: string) => readFileSync(inPackage("dist", path));
const manifest = JSON.parse(built("client/manifest.json").toString());
const gzipped = (files: Iterable<Uint8Array>) =>
  [...files].reduce((sum, file) => sum + gzipSync(file).length, 0);
const assets = (paths: Iterable<string>) => [...paths].map((path) => built(`client/${path}`));

/** The files that have to arrive before a module of the client can run. */
function needs(key: string): Set<string> {
  const { file, css = [], imports = [] } = manifest[key];
  return new Set([file, ...css, ...imports.flatMap((name) => [...needs(name)])]);
}

// The bundler names a shared chunk after any one of its modules, so the editor's is known by what is in it.
const editorFile = Object.values(manifest)
  .map(({ file }) => file)
  .find((file) => file.endsWith(".js") && built(`client/${file}`).includes("cm-announced"));
const shell = needs("index.html");

test.for(looks)(
  "in the look %s, a 10 KB post with all it loads is 12 KB, of which script 3 KB",
  async (look, { annotate }) => {
    await alice.api("PATCH", "/api/me/blog", {
      look,
      title: "Small pages",
      description: "A blog about how large its own pages are.",
      accent: "#c2410c",
    });
    const post = await alice.post({
      title: "Ten kilobytes",
      bodyMarkdown: ["```js\nlet tea;\n```", `![Dot](${picture.url})`, prose(0, 10 * KiB)]
        .join("\n\n")
        .slice(0, 10 * KiB),
      tags: ["one", "two"],
    });
    const page = await browser.page(site);
    const responses = [];
    page.on("response", (response) => responses.push(response));
    await page.goto(post.url, { waitUntil: "networkidle" });
    const size = async (some) => gzipped(await Promise.all(some.map((response) => response.body())));
    const icon = await (await site.fetch(await page.locator("link[rel=icon]").getAttribute("href"))).bytes();
    const all = (await size(responses)) + gzipped([icon]);
    const script = await size(responses.filter((response) => response.request().resourceType() === "script"));
    await annotate(`${all} bytes, of which script ${script}`);
    expect(all).toBeLessThanOrEqual(12 * KiB);
    expect(script).toSatisfy((bytes) => bytes > 0 && bytes <= 3 * KiB);
  },
);

test("any page of the app is 45 KB before the editor, and the editor 150 KB", async ({ annotate }) => {
  // The editor fetches these only when a text first needs them.
  const onDemand = /(markdown\/(math|highlight)|editor\/(pasted-html|search))\.ts$/;
  const parts = Object.keys(manifest)
    .filter((key) => manifest[key].isDynamicEntry && !onDemand.test(key))
    .map((key) => shell.union(needs(key)));
  const withoutEditor = parts.filter((files) => !files.has(editorFile));
  const app = Math.max(...withoutEditor.map((files) => gzipped(assets(["index.html", ...files]))));
  const editor = Math.max(
    ...parts
      .filter((files) => files.has(editorFile))
      .map((files) => gzipped(assets(files.difference(shell)))),
  );
  await annotate(`the heaviest page ${app} bytes, the editor ${editor}`);
  expect(app).toSatisfy((bytes) => bytes > 0 && bytes <= 45 * KiB);
  expect(editor).toSatisfy((bytes) => bytes > 0 && bytes <= 150 * KiB);
});

test("a post is written and saved with no file beyond those that are counted", async ({ annotate }) => {
  const counted = shell.union(needs("posts/post-page.tsx"));
  const page = await browser.page(alice);
  await page.route("**/assets/*.{js,css}", (route) =>
    counted.has(new URL(route.request().url()).pathname.slice(1)) ? route.continue() : route.abort(),
  );
  const { body, shows } = await openEditor(page, "new");
  await page.keyboard.insertText("**Tea** first");
  await shows("Saved");
  expect(await body.textContent()).toBe("Tea first");
  await annotate(`with the app around it, ${gzipped(assets(["index.html", ...counted]))} bytes`);
});

test("the app is usable without the editor, and fetches it before anyone asks", async () => {
  const page = await browser.page(alice);
  let asked = false;
  await page.route(`**/${editorFile}`, () => (asked = true));
  await page.goto("/me", { waitUntil: "commit" });
  await page.getByRole("main").getByRole("link").first().waitFor();
  await until(() => asked);
});

test("the Worker is within the Free plan's 3 MB and its second to start", async ({ annotate }) => {
  const size = gzipped([built("worker/index.js")]);
  expect(size).toBeLessThanOrEqual(3 * MiB);

  // Importing it inside a request compiles and runs its top level where that can be timed.
  const probe =
    'export default { fetch: async () => Response.json(Object.keys(await import("./index.js"))) };';
  const modules = [
    { type: "ESModule", path: "probe.js", contents: probe },
    { type: "ESModule", path: "index.js", contents: built("worker/index.js").toString() },
  ];
  const { compatibilityDate, compatibilityFlags } = readPlan().worker;
  const times = [];
  // A busy machine can only add time, so one start that is quick enough settles it.
  while (times.length < 10 && !times.some((time) => time < SECOND)) {
    const runtime = new Miniflare(
      convertV4MiniflareOptions({ cf: false, compatibilityDate, compatibilityFlags, modules }),
    );
    const address = await runtime.ready;
    times.push(
      await milliseconds(async () => expect(await (await fetch(address)).json()).toContain("default")),
    );
    await runtime.dispose();
  }
  await annotate(`${size} bytes, started in ${Math.round(Math.min(...times))} ms`);
  expect(Math.min(...times)).toBeLessThan(SECOND);
});
