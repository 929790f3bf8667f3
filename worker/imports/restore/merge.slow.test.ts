import { describe, expect, test } from "vitest";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { exported } from "../../exports/testing/exports.ts";
import { instant } from "../../platform/time.ts";
import { author, origin, runCron, visitor } from "../../testing/site.ts";
import { archiveOf, foreignArchive } from "../testing/archives.ts";
import { image, nothing, postsOf, rows, runImport, undo, zip } from "../testing/imports.ts";
import {
  addEvent,
  approvedComment,
  commentsOf,
  edit,
  eventsOf,
  merge,
  noteOf,
  profileOf,
  purge,
  said,
  setNote,
  setProfile,
  statusAt,
  trash,
  trashOf,
} from "../testing/restores.ts";

describe("what the account removed does not return to public", () => {
  async function furnished() {
    const alice = await author();
    await approvedComment(alice, await alice.post({ slug: "stays" }), "You fool");
    await alice.post({ slug: "regret", bodyMarkdown: "A rant." });
    await addEvent(alice, { bodyMarkdown: "To 12 Elm Street" });
    await addEvent(alice, { title: "Married" });
    await setProfile(alice, { bio: "I live on Elm Street" });
    return alice;
  }

  async function removeAndMerge(user, archive) {
    await user.api("DELETE", `/api/me/comments/${(await commentsOf(user))[0].id}`);
    await purge(user, (await postsOf(user)).regret);
    const [married, moved] = await eventsOf(user);
    await user.api("PATCH", `/api/me/timeline/${moved.id}`, { bodyMarkdown: "To the country" });
    await user.api("DELETE", `/api/me/timeline/${married.id}`);
    await setProfile(user, { bio: "" });
    const report = said(await merge(user, await archive()));
    expect(await commentsOf(user)).toMatchObject([{ body: "You fool", status: "pending" }]);
    expect((await postsOf(user)).regret).toMatchObject({ status: "draft", bodyMarkdown: "A rant." });
    expect(await eventsOf(user)).toMatchObject([{ bodyMarkdown: "To the country" }]);
    expect((await profileOf(user)).bio).toBe("");
    for (const line of [
      "comes back pending",
      "comes back as a draft",
      "12 Elm Street",
      "Married: You had deleted",
      "I live on Elm",
    ])
      expect(report).toContain(line);
  }

  test("in the account that the archive came from", async () => {
    const alice = await furnished();
    const archive = await archiveOf(alice);
    await removeAndMerge(alice, () => archive);
  });

  test("in an account that it was restored in, when a newer archive still has it all", async () => {
    const [alice, bob] = [await furnished(), await author("bob")];
    await merge(bob, await archiveOf(alice));
    await removeAndMerge(bob, () => archiveOf(alice));
  });

  test("after a restore and deletions under 0.1.0, which noted neither", async () => {
    const [alice, bob] = [await furnished(), await author("bob")];
    await merge(bob, await archiveOf(alice));
    await removeAndMerge(bob, async () => {
      await rows("delete from removals where user_id = ?", bob.id);
      await rows("update posts set permanent_id = null where user_id = ?", bob.id);
      await rows(
        "update user_import_tasks set archive_account = null, archive_cutoff_at = null where user_id = ?",
        bob.id,
      );
      return archiveOf(alice);
    });
  });
});

describe("a deleted image", () => {
  test.each(["its own", "a restored"])(
    "works again in %s account, with no copy of the post",
    async (which) => {
      const alice = await author();
      const photo = await alice.upload("a.gif", image("a"));
      await alice.post({ slug: "p", bodyMarkdown: `![](${photo.url})`, coverMediaId: photo.id });
      const archive = await archiveOf(alice);
      const user = which === "its own" ? alice : await author("bob");
      if (user !== alice) await merge(user, archive);
      const { p } = await postsOf(user);
      const later = await user.post({ slug: "later", bodyMarkdown: p.bodyMarkdown });
      await user.api("DELETE", `/api/me/media/${p.coverMediaId}?force=true`);

      expect((await merge(user, archive)).report).toMatchObject({
        created: { ...nothing, media: 1 },
        warnings: [],
      });
      expect(await postsOf(user)).toEqual({ p, later });
      expect(await statusAt(p.coverUrl)).toBe(200);
      expect((await user.api("GET", `/api/me/media/${p.coverMediaId}`)).media.useCount).toBe(2);
    },
  );

  test("of someone else's does not give up its address to an archive that claims it", async () => {
    const [alice, bob] = [await author(), await author("bob")];
    const photo = await alice.upload("a.gif", image("a"));
    const { data, files } = await exported(alice);
    await alice.api("DELETE", `/api/me/media/${photo.id}`);
    const [asset] = data("mediaAssets");
    const user = (await bob.api("GET", "/api/me")).user;
    await merge(bob, foreignArchive({ user, mediaAssets: [asset] }, { [asset.file]: files.get(asset.file) }));
    expect((await bob.api("GET", "/api/me/media")).items[0].id).toBeGreaterThan(photo.id);
  });
});

test("a file that a public post names but does not show stays private, restored or brought back", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const photo = await alice.upload("a.gif", image());
  await alice.post({ bodyMarkdown: `Words.\n\n[unused]: ${photo.url}` });
  const archive = await archiveOf(alice);
  await alice.api("DELETE", `/api/me/media/${photo.id}`);
  for (const user of [alice, bob]) {
    await merge(user, archive);
    expect((await user.api("GET", "/api/me/media")).items).toMatchObject([{ public: false, useCount: 0 }]);
  }
});

test("a post's days in the trash start again", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const post = await alice.post();
  await trash(alice, post);
  await rows("update posts set deleted_at = ? where id = ?", instant(-41 * DAY), post.id);
  await merge(bob, await archiveOf(alice));
  await runCron();
  expect([(await trashOf(alice)).length, (await trashOf(bob)).length]).toEqual([0, 1]);
});

describe("addresses", () => {
  test("earlier ones travel and redirect where they are free, and an undo lets them go", async () => {
    const bob = await author("bob");
    const [ann, pen, held] = [`ann${bob.id}`, `pen${bob.id}`, (await author("held")).username];
    const post = {
      kind: "post",
      title: "T",
      status: "published",
      publishedAt: instant(-DAY),
      updatedAt: instant(-DAY),
    };
    const archive = foreignArchive({
      user: { id: 1, username: ann, email: "", role: "author", createdAt: instant(-DAY) },
      profile: { publicSlug: pen, oldSlugs: [ann, held] },
      posts: [
        { ...post, id: 1, slug: "a", bodyMarkdown: `[b](/@${ann}/posts/b#top) [b](/@${held}/posts/b)` },
        { ...post, id: 2, slug: "b", bodyMarkdown: "" },
      ],
    });
    const task = await merge(bob, archive);
    expect(said(task)).toContain(`has been at /@${held}`);
    expect((await postsOf(bob)).a.bodyMarkdown).toBe(`[b](/@${ann}/posts/b#top) [b](/@${pen}/posts/b)`);
    for (const path of [`/@${ann}/posts/b`, `/@${ann}/feed.xml`, `/@${pen}`])
      expect(await statusAt(path)).toBe(200);
    const again = await exported(bob);
    expect(again.data("profile").oldSlugs).toEqual([ann, bob.username]);
    expect(again.text("site/posts/a.html")).toContain('href="../../site/posts/b.html#top"');

    await undo(bob, task);
    expect((await profileOf(bob)).publicSlug).toBe(bob.username);
    expect(await rows("select slug from old_author_slugs where user_id = ?", bob.id)).toEqual([]);
  });

  test("links between posts follow another username and a slug that was taken", async () => {
    const [alice, bob] = [await author(), await author("bob")];
    const { url } = await alice.post({ slug: "春" });
    const links = (post, home, site) =>
      `[a](${post}.md) [b](${site}${post}#x) <${origin}${post}> [c](${home}/tags/x) \`${url}\``;
    await alice.post({ slug: "links", bodyMarkdown: links(url, `/@${alice.username}`, origin) });
    await bob.post({ slug: "春", title: "Bob's" });
    await merge(bob, await archiveOf(alice));
    const posts = await postsOf(bob);
    expect(posts.links.bodyMarkdown).toBe(links(posts["春-2"].url, `/@${bob.username}`, ""));
  });

  test("short links become long in an account that cannot have short addresses", async () => {
    const [, bob] = [await author(), await author("bob")];
    const post = { kind: "page", title: "T", status: "published", updatedAt: instant(-DAY) };
    const others = "[e](/) [f](/login) [g](/nowhere) [h](/search?q=x)";
    const bodyMarkdown = `[a](/about#me) [b](/posts/about.md) [c](/tags/x/) [d](/feed.xml) ${others}`;
    await merge(
      bob,
      foreignArchive({
        blog: { shortAddresses: true },
        posts: [{ ...post, id: 1, slug: "about", bodyMarkdown }],
      }),
    );
    const home = `/@${bob.username}`;
    expect((await postsOf(bob)).about.bodyMarkdown).toBe(
      `[a](${home}/posts/about#me) [b](${home}/posts/about.md) [c](${home}/tags/x/) [d](${home}/feed.xml) ${others}`,
    );
  });

  test("an upload is rewritten under the site's other host name, and in a profile's or an event's link", async () => {
    const [alice, bob] = [await author(), await author("bob")];
    const [photo, cv, map] = [
      await alice.upload("a.gif", image()),
      await alice.upload("cv.txt", "CV"),
      await alice.upload("map.txt", "Map"),
    ];
    const json = {
      title: "P",
      slug: "p",
      status: "published",
      bodyMarkdown: `![](https://www.blog.example${photo.url})`,
    };
    await alice.fetch("https://www.blog.example/api/me/posts", { method: "POST", json });
    await alice.post({ slug: "other", bodyMarkdown: `![](https://elsewhere.example${photo.url})` });
    await setProfile(alice, { links: [origin + cv.url] });
    await addEvent(alice, { linkUrl: origin + map.url });
    expect([await statusAt(cv.url), await statusAt(map.url)]).toEqual([200, 200]);

    await merge(bob, await archiveOf(alice));
    const { p, other } = await postsOf(bob);
    const addresses = [
      p.bodyMarkdown.slice(4, -1),
      (await profileOf(bob)).links[0].url,
      (await eventsOf(bob))[0].linkUrl,
    ];
    const { items } = await bob.api("GET", "/api/me/media");
    expect(addresses).toEqual([items[2].url, origin + items[1].url, origin + items[0].url]);
    for (const address of addresses) expect(await statusAt(address)).toBe(200);
    expect(other.bodyMarkdown).toContain(`elsewhere.example${photo.url}`);
  });
});

test("feed ids hold through a new domain and a restore, and those that 0.1.0 served stay", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const old = await alice.post();
  await rows("update posts set permanent_id = null where id = ?", old.id);
  await alice.post();
  const idsAt = async (site, user) =>
    (await (await visitor().fetch(`${site}/@${user.username}/feed.json`)).json()).items.map(({ id }) => id);
  const served = await idsAt(origin, alice);
  expect(served).toEqual([expect.stringMatching(/^urn:uuid:/), `tag:blog.example,2026:post-${old.id}`]);
  expect(await idsAt("https://new.example", alice)).toEqual(served);
  await merge(bob, await archiveOf(alice));
  expect(await idsAt("https://third.example", bob)).toEqual(served);

  // An archive from 0.1.0 has no ids, and this one's site had the same host name and numbers as ours.
  const record = {
    kind: "post",
    title: "T",
    bodyMarkdown: "",
    status: "published",
    publishedAt: "2001-01-01T00:00:00Z",
    updatedAt: "2001-01-01T00:00:00Z",
  };
  const posts = [
    { ...record, id: old.id, slug: "clash" },
    { ...record, id: 987_654, slug: "free" },
  ];
  await merge(alice, foreignArchive({ posts }, {}, { origin }));
  expect(await idsAt(origin, alice)).toEqual([
    ...served,
    "tag:blog.example,2026:post-987654",
    expect.stringMatching(/^urn:uuid:/),
  ]);
});

test("a file that only a revision uses is not unused: deleting it warns, a restore knows, and an undo keeps it", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const task = await runImport(
    alice,
    zip({ "a.md": "---\ndate: 2020-01-01\n---\n![](a.gif)", "a.gif": image() }),
  );
  const { a } = await postsOf(alice);
  await edit(alice, a, { title: "A" });
  const library = async (user, query = "") => (await user.api("GET", `/api/me/media${query}`)).items;
  expect(await library(alice)).toMatchObject([{ useCount: 1, uses: [{ ownerType: "post" }] }]);
  await edit(alice, a, { bodyMarkdown: "No picture." });
  await merge(bob, await archiveOf(alice));
  await undo(alice, task);
  for (const user of [alice, bob]) {
    const [file] = await library(user);
    expect(file).toMatchObject({
      public: false,
      uses: [{ ownerType: "history", label: "An earlier version of A" }],
    });
    expect(await library(user, "?show=unused")).toEqual([]);
    expect((await user.call("DELETE", `/api/me/media/${file.id}`)).status).toBe(409);
  }
  await purge(alice, a);
  expect(await library(alice, "?show=unused")).toHaveLength(1);
});

test("the longest texts that can be saved can be restored, replaced and put back", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const [body, note] = ["\u0001".repeat(limits.postCharacters), "\u0002".repeat(limits.quickNoteCharacters)];
  await alice.post({ slug: "p", bodyMarkdown: body });
  await setNote(alice, note);
  const bobs = "\u0003".repeat(limits.quickNoteCharacters);
  await setNote(bob, bobs);
  const task = await runImport(bob, await archiveOf(alice), { mode: "replace" });
  expect(task.report.skipped).toEqual([]);
  expect([(await postsOf(bob)).p.bodyMarkdown === body, (await noteOf(bob)) === note]).toEqual([true, true]);
  await undo(bob, task);
  expect((await noteOf(bob)) === bobs).toBe(true);
});

test("a member's export does not give away where a post that they commented on is, once it is unlisted", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const post = await alice.post({ slug: "leaked" });
  await bob.api("POST", `/api/posts/${post.id}/comments`, { body: "Hello" });
  const { url } = await edit(alice, post, { status: "unlisted", slug: "secret" });
  expect((await exported(bob)).data("comments")[0].postUrl).toBe(`/@${alice.username}`);
  expect([await statusAt(post.url), await statusAt(`${post.url}.md`), await statusAt(url)]).toEqual([
    404, 404, 200,
  ]);
});
