import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { limits } from "#core/limits.ts";
import { archiveOf } from "../imports/testing/archives.ts";
import { image, runImport, undo } from "../imports/testing/imports.ts";
import { read, tripsDuring } from "../pages/testing/reading.ts";
import { author, until, visitor } from "../testing/site.ts";

async function writing(fields = {}) {
  const alice = await author();
  const post = await alice.post({ title: "Tea", bodyMarkdown: "Green.", ...fields });
  const path = `/api/me/posts/${post.id}`;
  const put = (copy) => alice.call("PUT", `${path}/working-copy`, { title: "Tea", ...copy });
  const copy = async () => (await alice.api("GET", `${path}/working-copy`)).workingCopy;
  return { alice, post, path, put, copy };
}

test("an autosave adds no revision, leaves the cache alone and reaches no reader", async () => {
  const { alice, post, path, put, copy } = await writing({ excerpt: "Short." });
  const picture = await alice.upload("secret.txt", "words");
  expect(await copy()).toBeNull();

  const bodyMarkdown = `Oolong\r\n[a](${picture.url})`;
  // A listener's write may empty the cache once or twice. An autosave that did would do so every time.
  const { body } = await until(async () => {
    await read(post.url);
    const saved = await put({ title: "Oolong", bodyMarkdown, settings: { tags: ["oolong"] } });
    return (await tripsDuring(() => read(post.url))).length === 0 && saved;
  });
  expect(body.workingCopy).toMatchObject({
    title: "Oolong",
    excerpt: "Short.",
    bodyMarkdown,
    outdated: false,
  });
  expect(await copy()).toEqual(body.workingCopy);

  expect((await alice.api("GET", path)).post).toEqual(post);
  expect((await alice.api("GET", `${path}/revisions`)).total).toBe(1);
  const blog = `/@${alice.username}`;
  for (const address of [post.url, `${post.url}.md`, blog, `${blog}/feed.xml`, `${blog}/tags`]) {
    expect((await read(address, visitor({ "Cache-Control": "no-cache" }))).text).not.toMatch(/oolong/i);
  }
  expect((await visitor().api("GET", `/api/search?q=oolong&author=${alice.username}`)).total).toBe(0);
  expect((await visitor().fetch(picture.url)).status).toBe(404);
  expect((await alice.call("DELETE", `/api/me/media/${picture.id}`)).body.error.code).toBe("MEDIA_IN_USE");

  await alice.api("DELETE", `${path}/working-copy`);
  expect(await copy()).toBeNull();
  await alice.api("DELETE", `/api/me/media/${picture.id}`);
});

test("of two devices only one can save on a version, whether it is the post's or the copy's", async () => {
  const { alice, post, path, put, copy } = await writing();
  const race = async (baseVersion) => {
    const answers = await Promise.all(
      ["laptop", "phone"].map((bodyMarkdown) => put({ bodyMarkdown, baseVersion })),
    );
    const [won, lost] = answers.toSorted((a, b) => a.status - b.status);
    expect([won.status, lost.status, lost.body.workingCopy]).toEqual([200, 409, won.body.workingCopy]);
    return won.body.workingCopy.version;
  };
  const first = await race(post.version);
  const second = await race(first);
  expect((await alice.call("DELETE", `${path}/working-copy?baseVersion=${first}`)).status).toBe(409);
  expect((await alice.call("PATCH", path, { title: "Stale", workingCopyVersion: first })).status).toBe(409);

  await alice.api("PATCH", path, { bodyMarkdown: "Done.", workingCopyVersion: second });
  expect(await copy()).toBeNull();
  for (const baseVersion of [post.version, second])
    expect((await put({ bodyMarkdown: "Late", baseVersion })).status).toBe(409);
  await race(0);
  expect((await put({ bodyMarkdown: "With no version it wins." })).status).toBe(200);
});

test("a save that does not name the copy keeps it, unless the post then says the same", async () => {
  const { alice, path, put, copy } = await writing();
  await put({ bodyMarkdown: "Black." });
  await alice.api("PATCH", path, { tags: ["tea"] });
  expect(await copy()).toMatchObject({ bodyMarkdown: "Black.", outdated: false });
  await alice.api("PATCH", path, { bodyMarkdown: "White." });
  expect((await put({ bodyMarkdown: "Black!" })).body.workingCopy.outdated).toBe(true);
  await alice.api("PATCH", path, { bodyMarkdown: "Black!" });
  expect(await copy()).toBeNull();
});

test("a copy goes to the trash and back with its post, and frees its uploads when the post is purged", async () => {
  const { alice, path, put, copy } = await writing();
  const file = await alice.upload("a.txt", "words");
  await put({ bodyMarkdown: `[a](${file.url})` });
  await alice.api("DELETE", path);
  expect((await put({ bodyMarkdown: "More" })).body.error.code).toBe("POST_IN_TRASH");
  await alice.api("POST", `${path}/restore`);
  expect((await copy()).bodyMarkdown).toContain(file.url);
  await alice.api("DELETE", path);
  await alice.api("DELETE", `${path}/permanently`);
  expect((await alice.api("GET", `/api/me/media/${file.id}`)).media.useCount).toBe(0);
});

test("the list names unfinished work, and its search obeys the filters and finds autosaved words", async () => {
  const { alice, post, put } = await writing({ tags: ["drinks"] });
  const draft = await alice.post({ title: "Green tea", status: "draft" });
  const page = await alice.post({ title: "On green", kind: "page" });
  const trashed = await alice.post({ title: "Green once" });
  await alice.api("DELETE", `/api/me/posts/${trashed.id}`);
  await put({ title: "Tea again", bodyMarkdown: "Green, and 乌龙茶 Sencha." });

  const ids = async (path) => (await alice.api("GET", `/api/me/${path}`)).items.map(({ id }) => id);
  expect(await ids("posts?status=unfinished")).toEqual([post.id, draft.id]);
  expect((await ids("search?q=green")).toSorted()).toEqual([post.id, draft.id, page.id].toSorted());
  for (const [query, found] of [
    ["q=green&status=draft", [draft]],
    ["q=green&kind=page", [page]],
    ["q=green&tag=Drinks", [post]],
    ["q=green&status=trash", [trashed]],
    ["q=乌龙 sencha", [post]],
    ["q=乌龙&status=draft", []],
    ["q=", []],
  ]) {
    expect(await ids(`search?${query}`), query).toEqual(found.map(({ id }) => id));
  }
  for (const path of ["posts?tag=drinks", "search?q=sencha"]) {
    expect((await alice.api("GET", `/api/me/${path}`)).items).toMatchObject([
      { title: "Tea", workingCopy: { title: "Tea again" } },
    ]);
  }
});

test("a post with no title is listed by the words last typed at its start", async () => {
  const { alice, put } = await writing({ title: "", status: "draft" });
  const opening = async () => (await alice.api("GET", "/api/me/posts")).items[0].opening;
  expect(await opening()).toBe("Green.");
  await put({ title: "", bodyMarkdown: `![](/a.png)\n\n## **Oolong** [tea](/b)\n\n${"乌".repeat(50)}` });
  expect(await opening()).toBe(`Oolong tea ${"乌".repeat(29)}…`);
  await put({ title: "Named", bodyMarkdown: "Words." });
  expect(await opening()).toBeUndefined();
});

test("a slug that nobody typed follows the title until publication", async () => {
  const { alice, post, path } = await writing({ title: "", status: "draft" });
  const slugAfter = async (changes, at = path) => (await alice.api("PATCH", at, changes)).post.slug;
  expect(post.slug).toBe(`post-${post.id}`);
  expect(await slugAfter({ title: "Secret plan" })).toBe("secret-plan");
  expect(await slugAfter({ title: "Spring tea", status: "published" })).toBe("spring-tea");
  expect((await visitor().fetch(`/@${alice.username}/posts/secret-plan`)).status).toBe(404);
  expect(await slugAfter({ title: "Summer tea" })).toBe("spring-tea");
  await slugAfter({ status: "draft" });
  expect(await slugAfter({ title: "Autumn tea" })).toBe("spring-tea");

  const typed = await alice.post({ title: "Milk", slug: "milk", status: "draft" });
  expect(await slugAfter({ title: "Cream" }, `/api/me/posts/${typed.id}`)).toBe("milk");
});

test("working copies and renamed tags move to another account, and their uploads stay private", async () => {
  const { alice, put } = await writing({ tags: ["old"] });
  const [cover, shown] = [
    await alice.upload("cover.gif", image("a")),
    await alice.upload("茶 (1).gif", image("b")),
  ];
  await alice.api("POST", "/api/me/tags/rename", { from: "old", to: "new" });
  await put({ bodyMarkdown: `![](${shown.url})`, settings: { coverMediaId: cover.id, tags: ["later"] } });
  const draft = await alice.post({ title: "", status: "draft" });
  const longest = { title: "Long", bodyMarkdown: "茶".repeat(limits.postCharacters) };
  const putDraft = (copy) => alice.call("PUT", `/api/me/posts/${draft.id}/working-copy`, copy);
  expect((await putDraft(longest)).status).toBe(200);
  expect((await putDraft({ ...longest, bodyMarkdown: "\u0001".repeat(limits.postCharacters) })).status).toBe(
    413,
  );

  const bob = await author("bob");
  const archive = await archiveOf(alice);
  const asMarkdown = new TextDecoder().decode(unzipSync(archive)["autosaved/tea.md"]);
  expect(asMarkdown).toMatch(/draft: true\n---\n\n!\[\]\(\.\.\/files\//);
  const task = await runImport(bob, archive, { filename: "archive.zip" });
  const [moved, movedDraft] = (await bob.api("GET", "/api/me/posts")).items.toSorted((a, b) => a.id - b.id);
  const copyOf = async ({ id }) => (await bob.api("GET", `/api/me/posts/${id}/working-copy`)).workingCopy;
  const uploads = (await bob.api("GET", "/api/me/media")).items.toSorted((a, b) => a.id - b.id);
  expect(await copyOf(moved)).toMatchObject({
    bodyMarkdown: `![](${uploads[1].url})`,
    coverUrl: uploads[0].url,
    settings: { tags: ["later"] },
    outdated: false,
  });
  expect([movedDraft.slugFollowsTitle, await copyOf(movedDraft)]).toMatchObject([true, longest]);
  expect(uploads).toMatchObject([0, 1].map(() => ({ public: false, uses: [{ ownerType: "workingCopy" }] })));
  expect((await visitor().fetch(`/@${bob.username}/tags/old`)).headers.get("Location")).toBe(
    `/@${bob.username}/tags/new`,
  );

  await undo(bob, task);
  expect([
    (await bob.api("GET", "/api/me/posts")).total,
    (await bob.api("GET", "/api/me/media")).total,
  ]).toEqual([0, 0]);
});

test("a merge brings back a discarded copy, but not one whose post has been saved since", async () => {
  const { alice, path, put, copy } = await writing();
  await put({ bodyMarkdown: "Half a thou" });
  const archive = await archiveOf(alice);
  await alice.api("DELETE", `${path}/working-copy`);
  await runImport(alice, archive);
  const { bodyMarkdown, version } = await copy();
  expect(bodyMarkdown).toBe("Half a thou");

  await alice.api("PATCH", path, {
    bodyMarkdown: "Half a thought, and the rest.",
    workingCopyVersion: version,
  });
  const { report } = await runImport(alice, archive);
  expect(await copy()).toBeNull();
  expect(JSON.stringify(report.warnings)).toMatch(/saved a later version.*Half a thou"/);
});
