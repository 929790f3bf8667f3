import { expect, test } from "vitest";
import { author, origin, visitor } from "../testing/site.ts";
import { picture } from "./testing/picture.ts";
import { read } from "./testing/reading.ts";

const statusAt = async (address) => (await visitor().fetch(address)).status;

async function shared(fields = {}, alice?) {
  alice ??= await author();
  const post = await alice.post({ title: "Half done", status: "draft", ...fields });
  const path = `/api/me/posts/${post.id}`;
  const { url } = (await alice.api("PUT", `${path}/draft-link`)).draftLink;
  return { alice, post, path, url };
}

test("a secret link shows the saved draft with its own uploads and nothing else, until it is withdrawn", async () => {
  const alice = await author();
  const [cover, used, unused] = [
    await alice.upload("cover.png", picture),
    await alice.upload("a.txt", "a"),
    await alice.upload("b.txt", "b"),
  ];
  const { post, path, url } = await shared(
    { bodyMarkdown: `[a](${origin}${used.url}) \`${used.url}\``, coverMediaId: cover.id },
    alice,
  );
  await alice.api("PUT", `${path}/working-copy`, {
    title: "Later words",
    bodyMarkdown: `[b](${unused.url})`,
  });
  expect((await alice.api("PUT", `${path}/draft-link`)).draftLink.url).toBe(url);

  const page = await visitor().fetch(url);
  const html = await page.text();
  const base = new URL(url).pathname;
  expect([page.headers.get("Cache-Control"), page.headers.get("X-Robots-Tag")]).toEqual([
    "private, no-store",
    "noindex",
  ]);
  for (const part of [
    "Half done",
    `href="${base}${used.url}"`,
    `src="${base}${cover.url}`,
    `<code>${used.url}</code>`,
  ])
    expect(html).toContain(part);
  expect(html).not.toMatch(/Later words|comment-form/);
  expect([await statusAt(base + used.url), await statusAt(base + cover.url)]).toEqual([200, 200]);
  expect((await visitor().fetch(base + used.url)).headers.get("Cache-Control")).toContain("private");
  for (const address of [post.url, used.url, base + unused.url, `${base}x`])
    expect(await statusAt(address), address).toBe(404);

  await alice.api("DELETE", `${path}/draft-link`);
  expect([await statusAt(url), await statusAt(base + used.url)]).toEqual([404, 404]);
  expect((await alice.api("PUT", `${path}/draft-link`)).draftLink.url).not.toBe(url);
});

test("once the post is published the link leads to it, and to no unlisted one", async () => {
  const { alice, post, path, url } = await shared({
    status: "published",
    publishedAt: "2099-01-01T00:00:00Z",
  });
  expect((await read(url)).text).toContain("Half done");
  await alice.api("PATCH", path, { publishedAt: null });
  await alice.api("PATCH", path, { bodyMarkdown: "Edited." });
  expect((await visitor().fetch(url)).headers.get("Location")).toBe(post.url);
  expect((await alice.call("PUT", `${path}/draft-link`)).body.error.code).toBe("NOT_A_DRAFT");
  await alice.api("PATCH", path, { status: "unlisted" });
  expect(await statusAt(url)).toBe(404);
});

test.each(["published", "private", "trash"])("a link does not come alive again after %s", async (status) => {
  const { alice, path, url } = await shared();
  await (status === "trash" ? alice.api("DELETE", path) : alice.api("PATCH", path, { status }));
  expect(await statusAt(url)).toBe(status === "published" ? 302 : 404);
  await (status === "trash"
    ? alice.api("POST", `${path}/restore`)
    : alice.api("PATCH", path, { status: "draft" }));
  expect([await statusAt(url), (await alice.api("GET", `${path}/draft-link`)).draftLink]).toEqual([
    404,
    null,
  ]);
});
