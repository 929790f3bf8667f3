import * as fc from "fast-check";
import { expect, test } from "vitest";
import { openArchive } from "#core/archive/testing/archive.ts";
import { contentOf } from "#core/imports/testing/account.ts";
import { addComment } from "../exports/testing/exports.ts";
import { author, emptySite } from "../testing/site.ts";
import { archiveOf } from "./testing/archives.ts";
import { image, nothing, runImport } from "./testing/imports.ts";

const some = (item, maxLength) => fc.array(item, { maxLength, size: "max" });
const awkward = fc.constantFrom(
  "春日 🌸",
  "\r\n",
  "\n\n",
  "\0",
  "'\"\\",
  "<b>",
  "satchel-link:0:",
  "$&",
  "e\u0301",
  "  ",
  "/static/media/0/x.png",
);
const words = some(fc.oneof(awkward, fc.string({ unit: "grapheme", maxLength: 6 })), 4).map((parts) =>
  parts.join(""),
);
const uses = fc.record({
  upload: fc.nat(),
  as: fc.constantFrom("![a](@)", '[a](@#page=2 "t")', '<img src="@">', "![a][r]\n\n[r]: @"),
});
const markdown = some(fc.oneof(words, uses), 4);
const someUpload = fc.option(fc.nat(), { freq: 2 });

const postFields = fc.record({
  title: words,
  excerpt: words,
  slug: fc.constantFrom(undefined, "same", "Same", "春日-🌸", "same-2"),
  kind: fc.constantFrom("post", "page"),
  status: fc.constantFrom("draft", "published", "unlisted", "private"),
  publishedAt: fc.constantFrom(undefined, "1999-12-31T23:59:59.999Z", "2999-01-01T00:00:00.000Z"),
  tags: some(words, 3),
  commentsOpen: fc.boolean(),
  pinned: fc.boolean(),
  bodyMarkdown: markdown,
  coverMediaId: someUpload,
});

const comment = fc.record({
  by: fc.constantFrom("guest", "member", "owner"),
  body: fc.oneof(fc.constant("+1"), words),
  status: fc.constantFrom("approved", "pending"),
  answers: fc.boolean(),
});

const account = fc.record({
  uploads: some(
    fc.record({
      name: fc.constantFrom("a.gif", "A.gif", "猫 (1).gif", "100%.gif"),
      seed: fc.constantFrom("x", "y"),
    }),
    4,
  ),
  posts: some(
    fc.record({
      saves: fc.array(postFields, { minLength: 1, maxLength: 3 }),
      comments: some(comment, 4),
      trashed: fc.boolean(),
    }),
    4,
  ),
  events: some(fc.record({ title: fc.constantFrom("Moved", "搬家"), bodyMarkdown: markdown }), 3),
  profile: fc.record({
    displayName: words,
    bio: markdown,
    avatarMediaId: someUpload,
    publicSlug: fc.constantFrom("alice", "爱丽丝"),
    phone: fc.constantFrom(null, "+86 138-1234-5678"),
    timeZone: fc.constantFrom("UTC", "Asia/Shanghai"),
    locale: fc.constantFrom(null, "zh-CN"),
  }),
  note: markdown,
});

/** Makes the account through the API, as its owner would. */
async function build(alice, { uploads, posts, events, profile, note }) {
  const bob = await author("bob");
  await alice.api("POST", `/api/posts/${(await bob.post()).id}/comments`, {
    body: "On someone else's post.",
  });
  const media = [];
  for (const { name, seed } of uploads) media.push(await alice.upload(name, image(seed)));
  const pick = (number) => (number === null ? undefined : media[number % media.length]);
  const text = (parts) =>
    parts
      .map((part) =>
        part.as ? `\n\n${part.as.replace("@", () => pick(part.upload)?.url ?? "x")}\n\n` : part,
      )
      .join("");
  await alice.api("PATCH", "/api/me/profile", {
    ...profile,
    bio: text(profile.bio),
    avatarMediaId: pick(profile.avatarMediaId)?.id,
  });
  await alice.api("PUT", "/api/me/quick-note", { content: text(note) });
  for (const { title, bodyMarkdown } of events) {
    await alice.api("POST", "/api/me/timeline", {
      title,
      occurredOn: "2020-02-29",
      bodyMarkdown: text(bodyMarkdown),
    });
  }
  for (const { saves, comments, trashed } of posts) {
    let post = null;
    for (const save of saves) {
      const fields = {
        ...save,
        bodyMarkdown: text(save.bodyMarkdown),
        coverMediaId: pick(save.coverMediaId)?.id ?? null,
      };
      const send = (json) =>
        post
          ? alice.call("PATCH", `/api/me/posts/${post.id}`, json)
          : alice.call("POST", "/api/me/posts", json);
      const answer = await send(fields);
      post = (answer.status === 409 ? await send({ ...fields, slug: undefined }) : answer).body.post;
    }
    let last = null;
    for (const { by, answers, ...fields } of comments) {
      const authorUserId = { guest: null, member: bob.id, owner: alice.id }[by];
      const who = {
        authorUserId,
        authorEmail: "g@example.com",
        authorIp: "2001:db8::1",
        createdAt: "2022-02-02T02:02:02.222Z",
      };
      last = await addComment(alice, post, { ...fields, ...who, parentId: answers ? last : null });
    }
    if (trashed) await alice.api("DELETE", `/api/me/posts/${post.id}`);
  }
}

async function newSite() {
  await emptySite();
  return author("alice", { exact: true });
}

test("export, restore on a second site and export again give the same content", async () => {
  const property = fc.asyncProperty(account, async (generated) => {
    const alice = await newSite();
    await build(alice, generated);
    const archive = await archiveOf(alice);
    expect((await runImport(alice, archive)).report).toMatchObject({ created: nothing, warnings: [] });

    const moved = await newSite();
    const task = await runImport(moved, archive);
    expect(task).toMatchObject({ status: "succeeded", report: { skippedTotal: 1 } });
    expect(task.report.warnings.filter(({ item }) => !["Profile", "Address"].includes(item))).toEqual([]);
    expect(contentOf(await openArchive(await archiveOf(moved)))).toEqual(
      contentOf(await openArchive(archive)),
    );
  });
  await fc.assert(property, { seed: 5, numRuns: 6, endOnFailure: true });
}, 300_000);
