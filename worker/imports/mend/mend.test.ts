import { expect, test } from "vitest";
import { author, outside, visitor } from "../../testing/site.ts";
import { ended, image, nothing, page, postsOf, rows, runImport, undo, zip } from "../testing/imports.ts";

const withoutIds = (post) => post.bodyMarkdown.replace(/\/static\/media\/\d+\//g, "media:").trim();

async function edit(user, post, change) {
  await user.api("PATCH", `/api/me/posts/${post.id}`, {
    bodyMarkdown: change(post.bodyMarkdown),
    baseVersion: post.version,
  });
}

test("a post that 0.1.0 imported and that reads differently now is not doubled, unless it is in the trash", async () => {
  const alice = await author();
  const folder = (text) => zip({ "a.md": page({ date: "2020-01-02" }, text) });
  const { id } = await runImport(alice, folder("As it was read then."));
  await rows(`update imported_records set source_digest = null where task_id = ${id}`);
  const { report } = await runImport(alice, folder("As it is read now."));
  expect(report).toMatchObject({ created: nothing, unchanged: 1, groups: [{ cause: "duplicate" }] });
  await alice.api("DELETE", `/api/me/posts/${(await postsOf(alice)).a.id}`);
  await runImport(alice, folder("As it is read now."));
  expect(Object.values(await postsOf(alice)).map(withoutIds)).toEqual(["As it is read now."]);
});

test("a folder sent again fills in its missing files, keeps edits, and makes no second post", async () => {
  const alice = await author();
  const texts = {
    "a.md": page(
      { cover: "img/cover.gif" },
      '![](img/a.gif) ![](<img/b c.gif>) <img src="img/茶.gif"> [next](b.md) `![](img/b c.gif)`',
    ),
    "plain.md": page({}, "No pictures."),
  };
  const files = Object.fromEntries(
    ["a", "b c", "茶", "cover"].map((name) => [`img/${name}.gif`, image(name)]),
  );
  await runImport(alice, zip({ ...texts, "img/a.gif": files["img/a.gif"] }));
  await edit(alice, (await postsOf(alice)).a, (body) => `Edited. ${body}`);
  const before = await postsOf(alice);

  const whole = zip({ ...texts, ...files, "b.md": page({}, "New.") });
  const groups = [{ cause: "oldAddresses", count: 1 }];
  const outcome = { created: { ...nothing, posts: 1, media: 3 }, unchanged: 2, mended: 1, groups };
  expect((await runImport(alice, whole, { dryRun: true })).report).toMatchObject(outcome);
  expect(await postsOf(alice)).toEqual(before);
  const task = await runImport(alice, whole);
  expect(task.report).toMatchObject(outcome);
  const after = await postsOf(alice);
  expect(withoutIds(after.a)).toBe(
    `Edited. ![](media:a.gif) ![](<media:b%20c.gif>) <img src="media:%E8%8C%B6.gif"> [next](${after.b.url}) \`![](img/b c.gif)\``,
  );
  expect((await visitor().fetch(after.a.coverUrl)).status).toBe(200);
  expect(after.plain).toEqual(before.plain);

  for (const upload of [whole, zip(texts)])
    expect((await runImport(alice, upload)).report).toMatchObject({ created: nothing, mended: 0 });
  await undo(alice, task);
  const { a, ...others } = await postsOf(alice);
  expect([a.bodyMarkdown, a.coverUrl, Object.keys(others)]).toEqual([before.a.bodyMarkdown, null, ["plain"]]);
});

test("a vault sent again fills in its embeds and links, and names what an edit is in the way of", async () => {
  const alice = await author();
  const note = { ".obsidian/app.json": "{}", "note.md": "![[a b.gif|300]] and [[Other]]\n\nAlso ![[c.gif]]" };
  await runImport(alice, zip(note));
  await edit(alice, (await postsOf(alice)).note, (body) => body.replace("Also", "And"));
  const { report } = await runImport(
    alice,
    zip({ ...note, "a b.gif": image("a"), "c.gif": image("c"), "Other.md": "Hi" }),
  );
  const posts = await postsOf(alice);
  expect(Object.keys(posts)).toEqual(["note", "Other"]);
  expect(withoutIds(posts.note)).toBe(
    `![](media:a%20b.gif) and [Other](${posts.Other.url})\n\nAnd ![[c.gif]]`,
  );
  expect(report.warnings.at(-1).message).toMatch(/not in the post: c\.gif$/);
});

test("a post whose words or links have changed at its source is not taken for the same", async () => {
  const alice = await author();
  await runImport(
    alice,
    zip({ "a.md": page({}, "One ![](a.gif)"), "b.md": page({}, "[x](https://a.example) ![](a.gif)") }),
  );
  const changed = {
    "a.md": page({}, "Two ![](a.gif)"),
    "b.md": page({}, "[x](https://b.example) ![](a.gif)"),
    "a.gif": image(),
  };
  expect((await runImport(alice, zip(changed))).report).toMatchObject({ created: { posts: 2 }, mended: 0 });
});

const far = (name) => `https://photos.example.com/${name}.gif`;

function photoHost() {
  const asked = [];
  outside.answer = ({ url }) => {
    asked.push(url);
    return url.includes("gone") ? new Response("", { status: 404 }) : new Response(image(url));
  };
  return asked;
}

test("remote images and covers of existing posts are copied in by a job that can be undone", async () => {
  const alice = await author();
  const asked = photoHost();
  await runImport(alice, page({ cover: far("cover") }, `![](${far("a")})`), { filename: "imported.md" });
  const many = Array.from({ length: 14 }, (_, n) => `![](${far(n)})`).join(" ");
  const untouched = `[link](${far("linked")}) \`![](${far("code")})\` ![Film](https://www.youtube.com/watch?v=aaaaaaaaaaa) ![](${far("gone")})`;
  await alice.post({ slug: "written", bodyMarkdown: `${many} ![](${far("a")}) ${untouched}` });
  await (await author()).post({ bodyMarkdown: `![](${far("another's")})` });
  const before = await postsOf(alice);
  const covers = () =>
    rows(
      "select remote_cover as url, cover_media_id is not null as isHere from posts where id = ?",
      before.imported.id,
    );
  expect([asked, await covers()]).toEqual([[], [{ url: far("cover"), isHere: 0 }]]);

  const copy = async () => ended(alice, (await alice.api("POST", "/api/me/import/remote-images")).taskId);
  const task = await copy();
  expect(task).toMatchObject({
    status: "succeeded",
    report: { created: { ...nothing, media: 16 }, mended: 2 },
  });
  expect(task.report.warnings).toMatchObject([
    { postId: before.written.id, message: expect.stringMatching(/gone.*404/) },
  ]);
  expect(asked).toHaveLength(17);
  const after = await postsOf(alice);
  expect(withoutIds(after.written)).toBe(
    `${many.replaceAll("https://photos.example.com/", "media:")} ![](media:a.gif) ${untouched}`,
  );
  expect(await covers()).toEqual([{ url: null, isHere: 1 }]);
  expect((await copy()).report).toMatchObject({ created: nothing, mended: 0 });

  // The others stay, because a revision shows them.
  expect((await undo(alice, task)).report.removed.media).toBe(1);
  expect((await postsOf(alice)).written.bodyMarkdown).toBe(before.written.bodyMarkdown);
  expect(await covers()).toEqual([{ url: far("cover"), isHere: 0 }]);
});

test("a source sent again with remote images on copies them into the posts that are here", async () => {
  const alice = await author();
  photoHost();
  const text = page({}, `![](${far("a")})`);
  await runImport(alice, text, { filename: "a.md" });
  const { report } = await runImport(alice, text, { filename: "a.md", fetchMedia: true });
  expect(report).toMatchObject({ created: { ...nothing, media: 1 }, unchanged: 1, mended: 1 });
  expect(Object.values(await postsOf(alice)).map(withoutIds)).toEqual(["![](media:a.gif)"]);
});
