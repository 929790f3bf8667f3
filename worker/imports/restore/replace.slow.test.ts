import { expect, test } from "vitest";
import { objectKeyOf } from "../../exports/testing/exports.ts";
import { author, env, watch } from "../../testing/site.ts";
import { archiveOf } from "../testing/archives.ts";
import { ended, image, nothing, page, postsOf, rows, runImport, undo } from "../testing/imports.ts";
import {
  addEvent,
  approvedComment,
  changesOf,
  commentsOf,
  edit,
  eventsOf,
  merge,
  noteOf,
  profileOf,
  purge,
  replace,
  said,
  setNote,
  setProfile,
  trash,
  trashOf,
} from "../testing/restores.ts";

/** What the account shows and holds, apart from versions and dates of saving. */
async function stateOf(user) {
  const posts = Object.values(await postsOf(user)).map((post) =>
    [post.slug, post.status, post.commentsOpen, post.bodyMarkdown].join(" "),
  );
  return {
    posts: posts.sort(),
    trash: (await trashOf(user)).map(({ slug }) => slug).sort(),
    comments: (await commentsOf(user)).map(({ body, status }) => `${body} ${status}`),
    events: (await eventsOf(user)).map(({ title, bodyMarkdown }) => `${title} ${bodyMarkdown}`),
    bio: (await profileOf(user)).bio,
    note: await noteOf(user),
  };
}

test("after a trial move, a merge says what is newer, replace makes it so, and undos put it all back", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const posts = {};
  for (const slug of ["trashed", "hidden", "edited", "closed", "purged", "same"])
    posts[slug] = await alice.post({ slug, title: slug });
  const comment = await approvedComment(alice, posts.same, "Spam");
  const [moved, gone] = [
    await addEvent(alice, { bodyMarkdown: "To Elm Street" }),
    await addEvent(alice, { title: "Gone" }),
  ];
  await setProfile(alice, { bio: "Old bio" });
  await setNote(alice, "Old note");
  const trial = await merge(bob, await archiveOf(alice));
  await bob.post({ slug: "own" });

  await trash(alice, posts.trashed);
  await edit(alice, posts.hidden, { status: "private" });
  await edit(alice, posts.edited, { bodyMarkdown: "Corrected." });
  await edit(alice, posts.closed, { commentsOpen: false });
  await purge(alice, posts.purged);
  await alice.post({ slug: "purged", title: "successor", bodyMarkdown: "New." });
  await alice.api("DELETE", `/api/me/comments/${comment.id}`);
  await alice.api("PATCH", `/api/me/timeline/${moved.id}`, { bodyMarkdown: "Away" });
  await alice.api("DELETE", `/api/me/timeline/${gone.id}`);
  await setProfile(alice, { bio: "" });
  await setNote(alice, "New note");
  const afterTrial = await stateOf(bob);

  const merged = await merge(bob, await archiveOf(alice));
  expect(merged.restore).toMatchObject({ relation: "newer", differing: 10 });
  for (const line of [
    "trashed: The archive is newer: there this post is in the trash. Here it is still public",
    "hidden: The archive is newer: there this post is private",
    "edited: The archive is newer: there this post has other text",
    "closed: The archive is newer: there this post has comments closed",
    "purged: The archive is newer and no longer has this",
  ])
    expect(said(merged)).toContain(line);
  const afterMerge = await stateOf(bob);
  expect(afterMerge.posts).toEqual(
    expect.arrayContaining([...afterTrial.posts, "edited-2 draft true Corrected."]),
  );

  // The file is kept for the offer to replace.
  const fromUpload = async (query) =>
    ended(
      bob,
      (await bob.api("POST", `/api/me/import?mode=replace&uploadId=${merged.uploadId}${query}`)).taskId,
    );
  const preview = await fromUpload("&dryRun=true");
  expect(await stateOf(bob)).toEqual(afterMerge);
  const replaced = await fromUpload("");
  expect(changesOf(replaced)).toEqual([
    "comments withdrawn same › Guest",
    "posts changed closed",
    "posts changed edited",
    "posts changed edited",
    "posts changed successor",
    "posts withdrawn hidden",
    "posts withdrawn purged",
    "posts withdrawn trashed",
    "profile withdrawn Bio",
    "quickNote changed Quick note",
    "timeline changed Moved",
    "timeline withdrawn Gone",
  ]);
  expect([changesOf(preview), preview.restore.sets, said(preview)]).toEqual([
    changesOf(replaced),
    replaced.restore.sets,
    said(replaced),
  ]);
  const [there, here] = [await stateOf(alice), await stateOf(bob)];
  const isKept = (post) => /^(quick-note|timeline|profile)-/.test(post);
  expect({ ...here, posts: here.posts.filter((post) => !isKept(post)) }).toEqual({
    ...there,
    posts: [...there.posts, "own published true Words."].sort(),
    trash: ["edited-2", "purged", "trashed"],
    comments: ["Spam pending"],
  });
  for (const text of ["Old note", "Old bio", "To Elm Street", "Gone"])
    expect(here.posts.filter(isKept).join()).toContain(text);
  const history = await bob.api("GET", `/api/me/posts/${(await postsOf(bob)).edited.id}/revisions`);
  expect(history.items.map(({ version }) => version)).toEqual([2, 1]);

  expect((await undo(bob, replaced)).report.warnings).toEqual([]);
  expect(await stateOf(bob)).toEqual(afterMerge);
  await undo(bob, merged);
  expect(await stateOf(bob)).toEqual(afterTrial);
  await undo(bob, trial);
  expect(Object.keys(await postsOf(bob))).toEqual(["own"]);
});

test("in its own account it rolls back slugs that were swapped, and leaves what was written since", async () => {
  const alice = await author();
  const [a, b] = [
    await alice.post({ slug: "a", bodyMarkdown: "A" }),
    await alice.post({ slug: "b", bodyMarkdown: "B" }),
  ];
  const archive = await archiveOf(alice);
  for (const [post, slug] of [
    [a, "c"],
    [b, "a"],
    [a, "b"],
  ])
    await edit(alice, post, { slug });
  await alice.post({ slug: "since" });
  const before = await stateOf(alice);
  const task = await replace(alice, archive);
  expect(task.report.warnings).toEqual([]);
  expect((await stateOf(alice)).posts).toEqual([
    "a published true A",
    "b published true B",
    "since published true Words.",
  ]);
  expect((await replace(alice, archive, { dryRun: true })).restore.sets).toEqual([]);
  await undo(alice, task);
  expect(await stateOf(alice)).toEqual(before);
});

test("an undo leaves what was edited or trashed after the replace, and the draft of a note that cannot go back", async () => {
  const alice = await author();
  const [a, b] = [await alice.post({ slug: "a" }), await alice.post({ slug: "b" })];
  await setNote(alice, "Yesterday");
  const archive = await archiveOf(alice);
  for (const post of [a, b]) await edit(alice, post, { bodyMarkdown: "Today." });
  await setNote(alice, "Today");
  const task = await replace(alice, archive);
  await edit(alice, a, { bodyMarkdown: "Tomorrow." });
  await trash(alice, b);
  await setNote(alice, "Tomorrow");
  expect((await undo(alice, task)).report.warnings).toHaveLength(2);
  expect(await stateOf(alice)).toMatchObject({
    posts: ["a published true Tomorrow.", expect.stringMatching(/^quick-note-\S+ draft false Today$/)],
    trash: ["b"],
    note: "Tomorrow",
  });
});

test("a post that the archive no longer has becomes a draft, and is not trashed, if it has been worked on here", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const slugs = ["autosaved", "discussed", "edited", "untouched"];
  for (const slug of slugs) await alice.post({ slug });
  await merge(bob, await archiveOf(alice));
  const { autosaved, discussed, edited } = await postsOf(bob);
  await bob.api("PUT", `/api/me/posts/${autosaved.id}/working-copy`, {
    title: "",
    bodyMarkdown: "Half a thought",
  });
  await approvedComment(bob, discussed, "Hello");
  await edit(bob, edited, { bodyMarkdown: "Mine." });
  for (const post of Object.values(await postsOf(alice))) await purge(alice, post);
  await replace(bob, await archiveOf(alice));
  expect(await stateOf(bob)).toMatchObject({
    posts: ["autosaved draft true Words.", "discussed draft true Words.", "edited draft true Mine."],
    trash: ["untouched"],
  });
});

test("a save that lands between a replace's look and its write is what the undo puts back", async () => {
  const alice = await author();
  const post = await alice.post({ slug: "p" });
  const archive = await archiveOf(alice);
  await edit(alice, post, { bodyMarkdown: "Second." });
  watch.before = async ({ invocation, sql }) => {
    if (invocation !== "alarm" || !sql?.includes('insert into "posts"')) return;
    watch.before = undefined;
    await rows("update posts set version = 7, comments_open = 0 where id = ?", post.id);
  };
  await undo(alice, await replace(alice, archive));
  expect((await postsOf(alice)).p).toMatchObject({
    version: 9,
    commentsOpen: false,
    bodyMarkdown: "Second.",
  });
});

test("only the chosen sets and posts come, with the files that they use", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const files = [
    await alice.upload("note.gif", image("n")),
    await alice.upload("cover.gif", image("c")),
    await alice.upload("unused.gif", image("u")),
  ];
  const [one, two] = [
    await alice.post({ slug: "one", coverMediaId: files[1].id }),
    await alice.post({ slug: "two" }),
  ];
  for (const post of [one, two]) await approvedComment(alice, post, `On ${post.slug}`);
  await addEvent(alice);
  await setNote(alice, `![](${files[0].url})`);
  await setProfile(alice, { bio: "Bio" });
  const archive = await archiveOf(alice);
  const created = async (query) => (await runImport(bob, archive, query)).report.created;

  expect(await created({ only: "quickNote" })).toEqual({ ...nothing, media: 1 });
  expect(await noteOf(bob)).toMatch(/note\.gif/);
  const { changes } = (await runImport(bob, archive, { only: "posts", dryRun: true })).report;
  expect(changes.map(({ archiveId }) => archiveId)).toEqual([one.id, two.id]);
  expect(await created({ posts: one.id })).toEqual({ ...nothing, posts: 1, comments: 1, media: 1 });
  expect(await created({ only: "posts" })).toEqual({ ...nothing, posts: 1 });
  expect(await created({ only: "comments, timeline" })).toEqual({ ...nothing, comments: 1, timeline: 1 });
  expect((await profileOf(bob)).bio).toBe("");
  expect(await created({})).toEqual({ ...nothing, media: 1 });
  expect((await stateOf(bob)).comments).toEqual(["On two approved", "On one approved"]);
});

test("a choice that cannot be met is refused, and imports nothing", async () => {
  const alice = await author();
  for (const query of ["mode=overwrite", "only=notes", "only=", "posts=a"])
    expect((await alice.fetch(`/api/me/import?${query}`, { method: "POST", body: "x" })).status, query).toBe(
      400,
    );
  expect(await runImport(alice, page({}), { filename: "a.md", mode: "replace" })).toMatchObject({
    errorCode: "NOT_AN_ARCHIVE",
    totals: { created: nothing },
  });
});

test("an archive that lacks a file leaves the account's copy in its posts and covers", async () => {
  const [alice, moved] = [await author(), await author("moved")];
  const upload = await alice.upload("a.gif", image("a"));
  await edit(alice, await alice.post({ slug: "tea", bodyMarkdown: `![](${upload.url})` }), {
    coverMediaId: upload.id,
  });
  await merge(moved, await archiveOf(alice));
  await env.BUCKET.delete(await objectKeyOf(upload));
  const lacking = await archiveOf(alice);
  for (const user of [alice, moved]) expect(changesOf(await replace(user, lacking))).toEqual([]);
});

test("the report names settings, scheduled posts and what was not found as the app does", async () => {
  const [alice, moved] = [await author(), await author("moved")];
  await alice.post({ title: "Later", publishedAt: "2999-01-01T00:00:00.000Z" });
  await approvedComment(alice, await alice.post({ title: "Tea" }), "Nice");
  await moved.api("PATCH", "/api/me/blog", { look: "book" });
  const archive = await archiveOf(alice);
  expect((await replace(moved, archive, { dryRun: "true" })).report.changes).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ item: "Look", action: "changed", message: "Becomes “Classic”" }),
      expect.objectContaining({ item: "Later", message: "It is scheduled." }),
    ]),
  );
  const skipped = async (query) =>
    (await merge(moved, archive, query)).report.skipped.map(({ item }) => item);
  expect(await skipped({ only: "comments" })).toEqual(["Tea › Guest"]);
  expect(await skipped({ posts: "999999" })).toEqual(["#999999"]);
});
