import { expect, test } from "vitest";
import { fillAccount } from "#core/api/testing/fill-account.ts";
import { exported, startExport } from "../exports/testing/exports.ts";
import { image, page, rows, runImport, zip } from "../imports/testing/imports.ts";
import {
  author,
  emptySite,
  env,
  jobsDone,
  password,
  runCron,
  until,
  visitor,
  watch,
} from "../testing/site.ts";

/** Every row of the site, but for counters, passing events and the search index's inner workings. */
async function everything() {
  const tables = await rows(`select name from pragma_table_list where schema = 'main' and type != 'shadow'
    and name not in ('id_counters', 'rate_limits', 'events') and name not like 'sqlite%' and name not like '_cf%'`);
  const all = { objects: (await env.BUCKET.list()).objects.map((object) => object.key) };
  for (const { name } of tables) all[name] = await rows(`select * from "${name}"`);
  return all;
}

async function erased(user) {
  await until(async () => (await rows("select 1 from users where id = ?", user.id)).length === 0);
  await jobsDone(user.id);
}

test("deleting an account removes every row and object of its own, and nobody else's", async () => {
  await emptySite();
  const bob = await author("bob", { role: "admin" });
  const bobs = await fillAccount(bob, visitor());
  const before = await everything();

  const alice = await author();
  await fillAccount(alice, visitor());
  await alice.api("PATCH", "/api/me/profile", { publicSlug: `moved-${alice.id}` });
  await alice.api("POST", `/api/posts/${bobs.post.id}/comments`, { body: "From elsewhere" });
  await alice.api("POST", "/api/me/recovery-codes", { password });
  await runImport(alice, zip({ "a.md": page({ title: "A" }, "![](a.gif) ![](gone.gif)"), "a.gif": image() }));
  await alice.api("POST", "/api/me/import/uploads", { filename: "half.zip", bytes: 50_000_000 });
  await exported(alice, "raw");
  await startExport(alice);

  const opened = [];
  watch.before = ({ method, key }) => method === "abort" && opened.push(key);
  expect((await alice.call("DELETE", "/api/me", { password: "nope" })).status).toBe(403);
  await startExport(alice);
  await alice.api("DELETE", "/api/me", { password });
  expect((await alice.call("GET", "/api/me")).status).toBe(401);
  expect((await visitor().fetch(`/@moved-${alice.id}`)).status).toBe(404);
  await erased(alice);

  expect(await everything()).toEqual(before);
  expect(await rows("select * from events where user_id = ?", alice.id)).toEqual([]);
  expect(opened).toContainEqual(expect.stringContaining("/imports/"));
});

test("the cron finishes a deletion whose message was lost", async () => {
  await author("root", { role: "admin" });
  const alice = await author();
  watch.before = ({ service }) => {
    if (service === "Queue") throw new Error("Queue unavailable");
  };
  await alice.api("DELETE", "/api/me", { password });
  expect(await rows("select standing from users where id = ?", alice.id)).toEqual([{ standing: "leaving" }]);
  await runCron();
  await erased(alice);
});

test("a site with users is never left without an admin", async () => {
  await emptySite();
  const [admin, alice] = [await author("root", { role: "admin" }), await author()];
  expect((await admin.call("DELETE", "/api/me", { password })).body.error.code).toBe("LAST_ADMIN");
  for (const changes of [{ role: "author" }, { suspended: true }]) {
    expect((await admin.call("PATCH", `/api/admin/users/${admin.id}`, changes)).status).toBe(409);
  }
  await admin.api("PATCH", `/api/admin/users/${alice.id}`, { role: "admin" });
  for (const user of [admin, alice]) {
    await user.api("DELETE", "/api/me", { password });
    await erased(user);
  }
  expect((await visitor().api("GET", "/api/health")).hasAccounts).toBe(false);
});
