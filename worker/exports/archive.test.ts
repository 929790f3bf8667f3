import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { isSingle, setNames } from "#core/archive/record-sets.ts";
import { KiB, MiB } from "#core/units.ts";
import { users } from "../accounts/table.ts";
import { reserveIds } from "../platform/statements.ts";
import { instant } from "../platform/time.ts";
import { redirects } from "../posts/table.ts";
import { quickNotes } from "../quick-note/table.ts";
import { author, db, env, origin } from "../testing/site.ts";
import { timelineEvents } from "../timeline/table.ts";
import { addComment, exported, noise, objectKeyOf } from "./testing/exports.ts";

describe("what an archive holds", () => {
  test("an empty account still has every file", async () => {
    const alice = await author();
    const archive = await exported(alice);
    for (const set of ["posts", "revisions", "timeline", "comments", "mediaAssets", "mediaRefs"]) {
      expect(archive.data(set)).toEqual([]);
    }
    expect(archive.data("quickNote")).toEqual({ content: "", updatedAt: null, version: 0 });
    expect(archive.manifest).toMatchObject({
      schemaVersion: 1,
      userId: alice.id,
      exportCutoffAt: archive.task.exportCutoffAt,
      stats: { dataRows: setNames.filter(isSingle).length, files: 0 },
      missing: [],
    });
  });

  test("posts of every status with their images, the trash only as data, and a pending comment", async () => {
    const alice = await author();
    const posts = {};
    const kinds = {
      published: {},
      draft: { status: "draft" },
      private: { status: "private" },
      unlisted: { status: "unlisted" },
      scheduled: { publishedAt: "2999-01-01T00:00:00Z" },
      trashed: {},
    };
    for (const [slug, fields] of Object.entries(kinds)) {
      const image = await alice.upload(`${slug} (1).png`, slug);
      posts[slug] = {
        image,
        ...(await alice.post({ slug, bodyMarkdown: `![a](${image.url})\r\n`, ...fields })),
      };
    }
    await alice.api("DELETE", `/api/me/posts/${posts.trashed.id}`);
    await addComment(alice, posts.published, { status: "pending", body: "Waiting." });

    const archive = await exported(alice);
    expect(archive.data("posts")).toMatchObject(
      Object.values(posts).map(({ id, slug, bodyMarkdown, url, status }) => ({
        id,
        slug,
        bodyMarkdown,
        url,
        status,
      })),
    );
    expect(archive.data("posts").at(-1).deletedAt).toMatch(/Z$/);
    expect(archive.data("mediaRefs")).toHaveLength(6);
    for (const [slug, { image }] of Object.entries(posts)) {
      expect(archive.text(`files/${image.id}-${slug} (1).png`)).toBe(slug);
      if (slug === "trashed") continue;
      const link = `files/${image.id}-${slug}%20%281%29.png`;
      const [markdown, page] = [archive.text(`posts/${slug}.md`), archive.text(`site/posts/${slug}.html`)];
      expect(markdown).toContain(`![a](../${link})`);
      expect(markdown.includes("published: false\ndraft: true")).toBe(slug !== "published");
      expect(page).toContain(`src="../../${link}"`);
      expect(page.toLowerCase()).toContain(slug === "published" ? "awaiting approval" : `"label">${slug}<`);
    }
    expect([...archive.files.keys()].filter((name) => name.includes("posts/trashed"))).toEqual([]);
    expect(archive.text("index.html")).not.toContain("trashed");
  });

  test("revisions, old addresses, the timeline and the quick note", async () => {
    const alice = await author();
    const post = await alice.post({ slug: "first", bodyMarkdown: "One \u0000\u2028🌸", tags: ["春", "a b"] });
    await alice.api("PATCH", `/api/me/posts/${post.id}`, { slug: "second", bodyMarkdown: "Two" });
    await alice.post({ slug: "linking", bodyMarkdown: `[old](${post.url}#part) [away](/search)` });
    await db.insert(redirects).values({ userId: alice.id, postId: post.id, path: "/2020/01/first/" });
    const now = { createdAt: instant(), updatedAt: instant() };
    const event = {
      id: await reserveIds(db, timelineEvents),
      title: "Moved",
      occurredOn: "2020-02-29",
      bodyMarkdown: "*Far*",
    };
    await db.insert(timelineEvents).values({ ...event, ...now, userId: alice.id, html: "" });
    await db
      .insert(quickNotes)
      .values({ userId: alice.id, version: 4, updatedAt: now.updatedAt, content: "Milk" });

    const archive = await exported(alice);
    expect(archive.data("posts")[0]).toMatchObject({
      oldSlugs: ["first"],
      tags: ["春", "a b"],
      commentsOpen: true,
    });
    expect(
      archive
        .data("revisions")
        .map((revision) => revision.bodyMarkdown)
        .slice(0, 2),
    ).toEqual([post.bodyMarkdown, "Two"]);
    expect(archive.data("redirects")).toMatchObject([{ postId: post.id, path: "/2020/01/first/" }]);
    expect(archive.data("timeline")).toEqual([{ ...event, ...now, linkUrl: null }]);
    expect(archive.data("quickNote")).toEqual({ content: "Milk", version: 4, updatedAt: now.updatedAt });
    expect(archive.text("site/timeline.html")).toContain("<em>Far</em>");
    expect(archive.text("site/posts/linking.html")).toContain('href="../../site/posts/second.html#part"');
    expect(archive.text("site/posts/linking.html")).toContain(`href="${origin}/search"`);
  });

  test("comments the user left elsewhere, and nothing else of anyone's", async () => {
    const [alice, bob] = [await author(), await author("bob")];
    const [mine, theirs] = [
      await alice.post(),
      await bob.post({ slug: "bobs", bodyMarkdown: "Bob's words" }),
    ];
    const withdrawn = await bob.post({ slug: "secret-plan", status: "private" });
    const parentId = await addComment(bob, theirs, { body: "A stranger's words" });
    await addComment(bob, theirs, { parentId, authorUserId: alice.id });
    await addComment(bob, withdrawn, { authorUserId: alice.id });
    const first = await addComment(alice, mine, { authorUserId: bob.id });
    await addComment(alice, mine, { parentId: first });

    const archive = await exported(alice);
    expect(archive.data("comments")).toMatchObject([
      { postId: null, parentId: null, postUrl: theirs.url, writer: "owner" },
      { postId: null, postUrl: `/@${bob.username}` },
      { postId: mine.id, parentId: null, writer: "member" },
      { postId: mine.id, parentId: first, writer: "guest" },
    ]);
    expect(archive.allText()).not.toMatch(/Bob's words|stranger's words|secret-plan/);
    expect(archive.allText()).not.toContain(bob.email);
  });

  test("posts whose names a file system would confuse get files of their own", async () => {
    const alice = await author();
    for (const slug of ["Note", "note", "note-2", "con", "a:b", "a*b", "春日-🌸"]) await alice.post({ slug });
    const names = [...(await exported(alice)).files.keys()].filter((name) => name.startsWith("posts/"));
    const stems = ["Note", "note-2", "note-2-2", "post-con", "a_b", "a_b-2", "春日-🌸"];
    expect(names).toEqual(stems.map((stem) => `posts/${stem}.md`));
  });

  test("more text than a page or a step holds comes out whole and in order", async () => {
    const alice = await author();
    const bodies = Array.from({ length: 8 }, (_, n) => `${n}${"长".repeat(200_000)}`);
    for (const bodyMarkdown of bodies) await alice.post({ bodyMarkdown });
    const archive = await exported(alice);
    expect(archive.data("posts").every((post, n) => post.bodyMarkdown === bodies[n])).toBe(true);
    expect(archive.text("data/revisions.json").split("\n")).toHaveLength(bodies.length + 3);
  });
});

describe("secrets and masks", () => {
  test("masked hides what is declared personal and nothing that was written; neither kind holds a secret", async () => {
    const alice = await author();
    await alice.api("PATCH", "/api/me/profile", { bio: "ship it: 10.0.0.1", phone: "+86 138-1234-5678" });
    const guest = {
      authorEmail: "guest@example.org",
      authorIp: "203.0.113.7",
      body: "Write to me@example.net",
    };
    await addComment(alice, await alice.post(), guest);
    const { passwordHash } = await db.select().from(users).where(eq(users.id, alice.id)).get();

    const [masked, raw] = [await exported(alice, "masked"), await exported(alice, "raw")];
    expect(masked.data("user").email).toBe("a***@example.com");
    expect(masked.data("profile")).toMatchObject({ phone: "+861****78", bio: "ship it: 10.0.0.1" });
    expect(masked.data("comments")).toMatchObject([
      { authorEmail: "g***@example.org", authorIp: "203.0.*.*", body: guest.body },
    ]);
    for (const personal of [alice.email, "138-1234", guest.authorEmail, guest.authorIp]) {
      expect(masked.allText()).not.toContain(personal);
      expect(raw.allText()).toContain(personal);
    }
    expect(raw.allText()).not.toContain(passwordHash);
    expect(raw.allText()).not.toMatch(/password|token|objectKey/i);
  });
});

describe("lost uploads", () => {
  test("those that are gone or damaged, small or large, are named and the rest arrive", async () => {
    const alice = await author();
    const changes = {
      "gone.png": [KiB, (key) => env.BUCKET.delete(key)],
      "before.bin": [3 * MiB],
      "short.bin": [KiB, (key) => env.BUCKET.put(key, "x")],
      "small.bin": [KiB, (key) => env.BUCKET.put(key, noise(KiB, 99))],
      "large.bin": [6 * MiB, (key) => env.BUCKET.put(key, noise(6 * MiB, 99))],
      "after.bin": [3 * MiB + 1],
    };
    const uploads = [];
    for (const [name, [bytes, change]] of Object.entries(changes)) {
      uploads.push(await alice.upload(name, noise(bytes, uploads.length)));
      await change?.(await objectKeyOf(uploads.at(-1)));
    }
    await alice.post({ slug: "p", bodyMarkdown: `![Lake](${uploads[0].url})` });

    const archive = await exported(alice);
    const missing = [0, 2, 3, 4].map((n) => ({
      mediaId: uploads[n].id,
      filename: uploads[n].filename,
      reason: n === 0 ? "gone" : "damaged",
    }));
    expect(archive.manifest.missing).toEqual(missing);
    expect(archive.task).toMatchObject({ status: "succeeded", missing, missingCount: 4 });
    expect(archive.data("mediaAssets").map(({ file }) => file !== null)).toEqual([
      false,
      true,
      false,
      false,
      false,
      true,
    ]);
    expect(archive.task.totalBytes).toBeLessThan(6.1 * MiB);
    expect(archive.text("site/posts/p.html")).toContain("Image not in this archive: Lake");
  });
});
