import { mkdirSync, readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { inPackage } from "../cli/package.ts";
import { run, satchel, suiteFolder, suiteSite } from "./harness/suite.ts";
import { pixel } from "./testing/writing.ts";

const site = await suiteSite();
const scratch = suiteFolder();
const photo = readFileSync(inPackage("core/images/fixtures/photo.jpg"));

/** A writer with a folder of files, and the command run as them. */
async function writer(name, files) {
  const account = await site.signUp(name);
  const env = { SATCHEL_TOKEN: await account.token("write") };
  const folder = join(scratch, name);
  function write(more) {
    for (const [path, content] of Object.entries(more)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content);
    }
  }
  write(files);
  const command = (verb, path, ...flags) =>
    satchel([verb, join(folder, path), "--site", site.url, ...flags], { env });
  async function publish(path = "", ...flags) {
    const { code, stdout, stderr } = await command("publish", path, "--json", ...flags);
    const report = JSON.parse(stdout || stderr);
    return {
      code,
      ...report,
      results: Object.fromEntries(report.posts.map(({ item, result }) => [item, result])),
    };
  }
  async function posts() {
    const { items } = await account.api("GET", "/api/me/posts?pageSize=100");
    const whole = await Promise.all(items.map(({ id }) => account.api("GET", `/api/me/posts/${id}`)));
    return Object.fromEntries(whole.map(({ post }) => [post.slug, post]));
  }
  const edit = (post, changes) => account.api("PATCH", `/api/me/posts/${post.id}`, changes);
  return { account, folder, write, command, publish, posts, edit };
}

const file = (title, body, more = "") => `---\ntitle: ${title}\ndate: 2024-03-01\n${more}---\n\n${body}\n`;

test("a folder is sent with its images and links, and then only what has changed", async () => {
  const { account, folder, write, command, publish, posts } = await writer("ann", {
    "tea.md": file(
      "Tea",
      "![](img/茶.jpg) With [milk](milk.md#warm). <!-- to do -->",
      "cover: img/cover.png\n",
    ),
    "milk.md": file("Milk", "Warm.", "tags: [drinks]\n"),
    "idea.md": "Only a thought.",
    "img/茶.jpg": photo,
    "img/cover.png": pixel,
  });
  const dry = await command("publish", "", "--dry-run");
  expect(dry.stdout).toMatch(/Would create tea.md: “Tea” \(published\).*\n {2}Its <!-- comments -->/);
  expect([await posts(), (await account.api("GET", "/api/me/media")).total]).toEqual([{}, 0]);

  expect(await publish()).toMatchObject({ code: 0, uploaded: 2 });
  const first = await posts();
  expect(first.tea.bodyMarkdown).toMatch(
    /^!\[\]\(\/static\/media\/\d+\/%E8%8C%B6.jpg\) With \[milk\]\(\/@ann\/posts\/milk#warm\)/,
  );
  expect(first).toMatchObject({
    tea: { coverUrl: expect.stringContaining("cover.png") },
    milk: { tags: ["drinks"] },
    idea: { status: "draft" },
  });

  expect(await publish()).toMatchObject({ code: 0, uploaded: 0 });
  expect((await publish("tea.md")).results).toEqual({ "tea.md": "unchanged" });
  expect(await posts()).toEqual(first);

  write({ "img/茶.jpg": pixel, "milk.md": file("Hot milk", "Warm.", "draft: true\n") });
  rmSync(join(folder, "idea.md"));
  expect((await publish()).results).toEqual({ "tea.md": "updated", "milk.md": "updated" });
  renameSync(join(folder, "tea.md"), join(folder, "green-tea.md"));
  await publish();
  expect(await posts()).toEqual({
    "green-tea": expect.objectContaining({ id: first.tea.id, version: 3 }),
    milk: expect.objectContaining({ id: first.milk.id, title: "Hot milk", status: "draft", tags: [] }),
    idea: first.idea,
  });
});

test("an edit made on the site is never overwritten without --force", async () => {
  const names = ["edited", "autosaved", "retagged", "trashed", "purged", "quiet"];
  const versionOf = (body) => Object.fromEntries(names.map((name) => [`${name}.md`, file(name, body)]));
  const { account, write, command, publish, posts, edit } = await writer("bea", versionOf("One."));
  await publish();
  const { edited, autosaved, retagged, trashed, purged, quiet } = await posts();
  for (const post of [edited, quiet]) await edit(post, { bodyMarkdown: "From the site." });
  await edit(retagged, { tags: ["site"], status: "unlisted" });
  await account.api("PUT", `/api/me/posts/${autosaved.id}/working-copy`, {
    title: "autosaved",
    bodyMarkdown: "Half",
  });
  for (const { id } of [trashed, purged]) await account.api("DELETE", `/api/me/posts/${id}`);
  await account.api("DELETE", `/api/me/posts/${purged.id}/permanently`);
  await account.post({ title: "Written here", slug: "stranger" });
  const before = await posts();
  expect([(await publish()).code, await posts()]).toEqual([0, before]);

  write({ ...versionOf("Two."), "quiet.md": file("quiet", "One."), "stranger.md": file("stranger", "Two.") });
  const refused = await command("publish", "");
  expect(refused.code).toBe(1);
  for (const name of ["edited", "autosaved", "trashed", "purged", "stranger"])
    expect(refused.stdout).toContain(`Not sent ${name}.md`);
  expect(refused.stderr).toMatch(/“edited”.*--force/);
  expect(await posts()).toEqual({
    ...before,
    retagged: expect.objectContaining({ bodyMarkdown: "Two.\n", tags: ["site"], status: "unlisted" }),
  });

  expect((await publish("", "--force")).code).toBe(0);
  const after = await posts();
  expect(Object.keys(after).sort()).toEqual([...names, "stranger"].sort());
  for (const [slug, post] of Object.entries(after))
    expect(post.bodyMarkdown).toBe(slug === "quiet" ? "One.\n" : "Two.\n");
  expect(after.retagged.status).toBe("unlisted");
  expect(new Set(Object.values((await publish()).results))).toEqual(new Set(["unchanged"]));
});

test("a folder that was imported is recognised, and so is one that has moved site in an archive", async () => {
  const files = {
    "_config.yml": "title: Blog",
    "_posts/2023-01-01-tea.md": file("Tea", "![](/assets/a.jpg) [Again]({% post_url 2024-01-01-tea %})"),
    "_posts/2024-01-01-tea.md": "---\ntitle: Tea again\n---\nMore.",
    "_posts/2024-02-01-milk.md": "---\ntitle: Milk\n---\nWarm.",
    "assets/a.jpg": photo,
  };
  const { account, write, command, publish, posts, edit } = await writer("cai", files);
  expect((await command("import", "")).code).toBe(0);
  const moved = await writer("dan", files);
  await moved.account.import("archive.zip", await account.archive());
  await edit((await posts()).milk, { bodyMarkdown: "From the site." });

  for (const [who, path] of [
    [{ publish, posts }, "_posts"],
    [moved, ""],
  ]) {
    const before = await who.posts();
    expect(await who.publish(path)).toMatchObject({ code: 0, uploaded: 0 });
    expect(await who.posts()).toEqual(before);
  }
  write({
    "_posts/2024-01-01-tea.md": "---\ntitle: Tea again\n---\nEven more.",
    "_posts/2024-02-01-milk.md": "---\ntitle: Milk\n---\nCold.",
  });
  expect(Object.values((await publish()).results).sort()).toEqual(["refused", "unchanged", "updated"]);
  expect(Object.keys(await posts())).toHaveLength(3);
});

test("a file on its own takes the images that it names, and nothing else from around it", async () => {
  const { account, folder, command, publish } = await writer("eve", {
    "notes/tea.md": file(
      "Tea",
      "![](../images/a.png) ![](tea.assets/b.jpg) [c](../c.txt) ![](link.png) [d](.keys/d.txt)",
    ),
    "notes/other.md": file("Other", "Not asked for."),
    "notes/long.md": file("Long", "x".repeat(400_001)),
    "notes/tea.assets/b.jpg": photo,
    "notes/.keys/d.txt": "private",
    "images/a.png": pixel,
    "c.txt": "private",
    "../outside.txt": "private",
  });
  symlinkSync(join(scratch, "outside.txt"), join(folder, "notes/link.png"));
  expect((await publish("notes/tea.md")).results).toEqual({ "tea.md": "created" });
  expect((await account.api("GET", "/api/me/media")).items.map(({ filename }) => filename).sort()).toEqual([
    "a.png",
    "b.jpg",
  ]);
  expect(await publish("notes/long.md")).toMatchObject({ code: 1, results: { "long.md": "failed" } });
  for (const path of ["absent.md", "c.txt", "images"])
    expect((await command("publish", path)).code, path).toBe(1);
});

test("PicGo's web uploader, which Typora calls, gets an address that a post can use", async () => {
  const { account, folder, write } = await writer("fay", { "公园 1.png": pixel });
  const uploader = {
    url: `${site.url}/api/me/media`,
    paramName: "file",
    jsonPath: "media.absoluteUrl",
    customHeader: JSON.stringify({ Authorization: `Bearer ${await account.token("write")}` }),
  };
  write({
    "config.json": JSON.stringify({
      picBed: { uploader: "web-uploader", "web-uploader": uploader },
      picgoPlugins: {},
    }),
    "package.json": JSON.stringify({ dependencies: { "picgo-plugin-web-uploader": "*" } }),
  });
  mkdirSync(join(folder, "node_modules"));
  const plugin = "node_modules/picgo-plugin-web-uploader";
  symlinkSync(inPackage(plugin), join(folder, plugin));
  // Should the plugin fail to load, PicGo would turn to an image host of its own.
  const picgo = [
    process.execPath,
    "--require",
    inPackage("e2e/harness/loopback-only.cjs"),
    inPackage("node_modules/picgo/bin/picgo"),
    "-c",
    join(folder, "config.json"),
  ];
  const { stdout } = await run([...picgo, "upload", join(folder, "公园 1.png")], { env: { HOME: folder } });

  expect(stdout).toContain("Current uploader is [web-uploader]");
  // Typora takes the last line.
  const address = stdout.trim().split("\n").at(-1);
  expect((await account.api("GET", "/api/me/media")).items).toMatchObject([
    { filename: "公园 1.png", url: new URL(address).pathname },
  ]);
  expect((await site.fetch(address)).status).toBe(404);
  await account.post({ bodyMarkdown: `![](${address})` });
  expect(Buffer.from(await (await site.fetch(address)).bytes())).toEqual(pixel);
});
