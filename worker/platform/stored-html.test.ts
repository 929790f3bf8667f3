import { expect, test } from "vitest";
import { RENDERER_VERSION } from "#core/markdown/version.ts";
import { postEvents } from "../posts/change.ts";
import { author, db, env, jobsDone, runCron, until, visitor, watch, withFeature } from "../testing/site.ts";
import { SITE } from "./objects/address.ts";
import { renewHtml } from "./stored-html.ts";

const run = (sql, ...values) =>
  env.DB.prepare(sql)
    .bind(...values)
    .all();

/** Makes all that the user wrote look as if the first renderer had made it, and the site as if just upgraded. */
async function age(user) {
  await jobsDone(SITE);
  await run(
    "update post_html set html = '<p>stale</p>', renderer = 1 where post_id in (select id from posts where user_id = ?)",
    user.id,
  );
  for (const table of ["timeline_events", "comments"])
    await run(`update ${table} set html = '<p>stale</p>', renderer = 1 where user_id = ?`, user.id);
  await run("update profiles set bio_html = '<p>stale</p>', renderer = 1 where user_id = ?", user.id);
  await run("delete from tasks where kind = 'renew-html'");
}

async function upgrade() {
  await runCron();
  await until(() => renewHtml.hasSucceeded(db, SITE, { version: RENDERER_VERSION }));
  await jobsDone(SITE);
}

const pageAt = async (path) => (await visitor({ "Cache-Control": "no-cache" }).fetch(path)).text();

test("after an upgrade all stored HTML is renewed, once, with no new revision, date or event", async () => {
  const alice = await author();
  const posts = [
    await alice.post({ bodyMarkdown: "==first==" }),
    await alice.post({ bodyMarkdown: "==second==" }),
  ];
  await alice.api("POST", `/api/posts/${posts[0].id}/comments`, { body: "*said*" });
  await alice.api("POST", "/api/me/timeline", {
    title: "Moved",
    occurredOn: "2020-01-02",
    bodyMarkdown: "==moved==",
  });
  await alice.api("PATCH", "/api/me/profile", { bio: "==me==" });
  const facts = () =>
    Promise.all(
      ["", "/posts", "/timeline", `/posts/${posts[0].id}/revisions`].map((path) =>
        alice.api("GET", `/api/me${path}`),
      ),
    );
  const before = await facts();
  await age(alice);
  expect(await pageAt(posts[0].url)).toContain("stale");
  withFeature({ listeners: [{ on: Object.values(postEvents), hear: async () => {} }] });
  const written = [];
  watch.before = ({ sql }) => void written.push(sql);
  await upgrade();

  expect(await pageAt(posts[0].url)).toMatch(/<mark>first<\/mark>.*<em>said<\/em>/s);
  expect(await pageAt(posts[1].url)).toContain("<mark>second</mark>");
  expect(await pageAt(`/@${alice.username}`)).toContain("<mark>me</mark>");
  expect(await pageAt(`/@${alice.username}/timeline`)).toContain("<mark>moved</mark>");
  expect(await facts()).toEqual(before);
  expect(written.join()).not.toContain('insert into "events"');
  await runCron();
  expect((await run("select id from tasks where kind = 'renew-html'")).results).toHaveLength(1);
});

test("a post that is saved while it is being renewed keeps its new words", async () => {
  const alice = await author();
  const post = await alice.post({ bodyMarkdown: "Old words." });
  await age(alice);
  watch.before = async ({ invocation, sql }) => {
    if (invocation !== "alarm" || !sql?.includes('update "post_html"')) return;
    watch.before = undefined;
    await alice.api("PATCH", `/api/me/posts/${post.id}`, { bodyMarkdown: "New words." });
  };
  await upgrade();
  expect(await pageAt(post.url)).toContain("<p>New words.</p>");
});
