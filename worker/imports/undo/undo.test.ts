import { expect, test } from "vitest";
import { author, visitor, watch } from "../../testing/site.ts";
import {
  image,
  nothing,
  page,
  postsOf,
  rows,
  runImport,
  strayObjects,
  undo,
  zip,
} from "../testing/imports.ts";
import { wxr } from "../testing/wordpress.ts";

const names = ["edited", "discussed", "borrowed", "untouched"];
const blog = zip(
  Object.fromEntries(
    names.flatMap((name) => [
      [`${name}.md`, page({}, `![](${name}.gif)`)],
      [`${name}.gif`, image(name)],
    ]),
  ),
);

const filesOf = async (user) =>
  (await user.api("GET", "/api/me/media")).items.map((item) => item.filename).sort();

test("an undo removes all that the import made, once, and the import can then be made again", async () => {
  const alice = await author();
  const own = await alice.post({ slug: "own" });
  const task = await runImport(alice, blog);
  expect((await undo(alice, task)).report).toMatchObject({ removed: task.report.created, warnings: [] });
  expect(Object.keys(await postsOf(alice))).toEqual(["own"]);
  expect(await rows("select post_id as id from revisions where user_id = ?", alice.id)).toEqual([
    { id: own.id },
  ]);
  expect([await filesOf(alice), await strayObjects(alice)]).toEqual([[], []]);
  expect((await alice.call("POST", `/api/me/import/tasks/${task.id}/undo`)).status).toBe(409);
  expect((await runImport(alice, blog)).report.created).toEqual(task.report.created);
});

test("what has been edited, commented on or used since is kept and reported", async () => {
  const alice = await author();
  const task = await runImport(alice, blog);
  const { edited, discussed, borrowed } = await postsOf(alice);
  await alice.api("PATCH", `/api/me/posts/${edited.id}`, { title: "Better" });
  await visitor().api("POST", `/api/posts/${discussed.id}/comments`, { body: "Hello", authorName: "Guest" });
  await alice.api("PUT", "/api/me/quick-note", { content: borrowed.bodyMarkdown });

  const { report } = await undo(alice, task);
  expect(report.removed).toEqual({ ...nothing, posts: 2, media: 1 });
  expect(Object.keys(await postsOf(alice)).sort()).toEqual(["discussed", "edited"]);
  expect(await filesOf(alice)).toEqual(["borrowed.gif", "discussed.gif", "edited.gif"]);
  expect(report.warnings.flatMap(({ postId }) => postId ?? []).sort()).toEqual(
    [discussed.id, edited.id].sort(),
  );
});

test("an edit that lands between the undo's look and its write is kept", async () => {
  const alice = await author();
  const task = await runImport(alice, blog);
  const { edited } = await postsOf(alice);
  watch.before = async ({ sql }) => {
    if (!sql?.includes('delete from "posts"')) return;
    watch.before = undefined;
    await rows("update posts set version = version + 1 where id = ?", edited.id);
  };
  await undo(alice, task);
  expect(Object.keys(await postsOf(alice))).toEqual(["edited"]);
});

test("undoing a later import leaves the earlier one, and answers to its comments", async () => {
  const alice = await author();
  const xml = { filename: "export.xml" };
  await runImport(alice, wxr([{ id: 1, comments: [{ id: 1 }] }]), xml);
  const later = await runImport(alice, wxr([{ id: 1, comments: [{ id: 1 }, { id: 2 }] }, { id: 2 }]), xml);
  const [{ id, post_id }] = await rows(
    "select id, post_id from comments where user_id = ? and body = 'Comment 2'",
    alice.id,
  );
  await alice.api("POST", `/api/posts/${post_id}/comments`, { body: "My answer", parentId: id });

  expect((await undo(alice, later)).report.removed).toEqual({ ...nothing, posts: 1, comments: 1 });
  expect(await rows("select body from comments where user_id = ? order by id", alice.id)).toEqual([
    { body: "Comment 1" },
    { body: "My answer" },
  ]);
});

test("a preview cannot be undone", async () => {
  const alice = await author();
  const { id } = await runImport(alice, blog, { dryRun: true });
  expect((await alice.call("POST", `/api/me/import/tasks/${id}/undo`)).status).toBe(409);
});
