import { expect, test } from "vitest";
import { author, env, origin } from "../testing/site.ts";

test("the upgrade from 0.1.0 finds the uses in earlier revisions and in links", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  const names = ["first.txt", "第二.txt", "简历.txt", "map.txt", "unused.txt"];
  const files = [];
  for (const name of names) files.push(await alice.upload(name, name));
  const bobs = await bob.upload("bob.txt", "Bob");
  const post = await alice.post({
    bodyMarkdown: `春 [a](${files[0].url}) [b](${files[1].url}) [c](${bobs.url})`,
  });
  await alice.api("PATCH", `/api/me/posts/${post.id}`, { bodyMarkdown: "No links." });
  const elsewhere = `https://other.example/static/media/${files[4].id}/theirs.txt`;
  await alice.api("PATCH", "/api/me/profile", { links: [origin + files[2].url, elsewhere] });
  await alice.api("POST", "/api/me/timeline", {
    title: "T",
    occurredOn: "2020-01-01",
    linkUrl: origin + files[3].url,
  });
  const usesOf = async (user) =>
    (await user.api("GET", "/api/me/media")).items.map(({ uses }) =>
      uses.map(({ ownerType }) => ownerType).join(),
    );
  const saved = await usesOf(alice);
  expect(saved).toEqual(["", "timeline", "profile", "history", "history"]);

  const ids = JSON.stringify(files.map(({ id }) => id));
  await env.DB.prepare("delete from media_refs where media_id in (select value from json_each(?))")
    .bind(ids)
    .run();
  const { queries } = env.MIGRATIONS.find(({ name }) => name.endsWith("_restores.sql"));
  for (const query of queries.filter((text) => text.includes("INTO `media_refs`")))
    await env.DB.prepare(query).run();
  expect([await usesOf(alice), await usesOf(bob)]).toEqual([saved, [""]]);
});
