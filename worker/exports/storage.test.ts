import { expect, test, vi } from "vitest";
import { DAY } from "#core/units.ts";
import { author, env, runCron, travel, watch } from "../testing/site.ts";
import { archiveKey } from "./storage.ts";
import { download, exported, leftBehind, nothing, taskRow, workspaceTables } from "./testing/exports.ts";

const run = (query, ...values) =>
  env.DB.prepare(query)
    .bind(...values)
    .run();

test("after the database is rewound, an export with a reused id does not meet the old archive", async () => {
  const alice = await author();
  const { task } = await exported(alice);
  const oldKey = archiveKey(await taskRow(task.id));
  // Time Travel takes back rows and ids, and leaves R2 as it is.
  await run("delete from user_export_tasks where id = ?", task.id);
  await run("update sqlite_sequence set seq = ? where name = 'user_export_tasks'", task.id - 1);
  await alice.post({ title: "Written since" });
  const again = await exported(alice);
  expect(again.task.id).toBe(task.id);
  expect(archiveKey(await taskRow(task.id))).not.toBe(oldKey);
  expect((await download(alice, task.id)).data("posts")).toMatchObject([{ title: "Written since" }]);
});

test("an archive from before keys had a random part is still found", async () => {
  const alice = await author();
  const { id } = (await exported(alice)).task;
  const key = archiveKey(await taskRow(id));
  await env.BUCKET.put(
    `users/${alice.id}/exports/${id}.zip`,
    await (await env.BUCKET.get(key)).arrayBuffer(),
  );
  await env.BUCKET.delete(key);
  await run("update user_export_tasks set key_part = null where id = ?", id);
  expect((await download(alice, id)).manifest.userId).toBe(alice.id);
});

test("a file sent for import has a random part in its key", async () => {
  const alice = await author();
  const keys = [];
  watch.before = ({ method, key }) => method === "createMultipartUpload" && keys.push(key);
  await alice.api("POST", "/api/me/import/uploads", { filename: "a.zip", bytes: 10 });
  expect(keys).toEqual([expect.stringMatching(/\/imports\/\d+-[\da-f-]{36}$/)]);
});

test("an abort that keeps failing holds up no other expiry, and is given up once R2 has dropped the parts", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const [alice, bob] = [await author(), await author("bob")];
  const [stuck, other] = [(await exported(alice)).task.id, (await exported(bob)).task.id];
  const send = async (user) =>
    (await user.api("POST", "/api/me/import/uploads", { filename: "a.zip", bytes: 10 })).upload;
  const [othersUpload] = [await send(bob), await send(alice)];
  watch.before = ({ method, key }) => {
    if (method === "abort" && key.startsWith(`users/${alice.id}/`))
      throw new Error("abortMultipartUpload: We encountered an internal error. Please try again. (10001)");
  };
  travel(8 * DAY);
  await runCron();
  expect(await leftBehind(bob, other)).toEqual(nothing);
  expect((await bob.call("GET", `/api/me/import/uploads/${othersUpload.id}`)).status).toBe(404);
  expect(await env.BUCKET.head(archiveKey(await taskRow(stuck)))).toBeNull();
  expect((await taskRow(stuck)).uploadId).not.toBeNull();
  travel(8 * DAY);
  await runCron();
  expect(await leftBehind(alice, stuck)).toEqual(nothing);
});

test("an offline list longer than one piece leaves nothing locked, so the next export works", async () => {
  const alice = await author();
  const bodyMarkdown = "A long day. ".repeat(700);
  for (let day = 0; day < 50; day++)
    await alice.api("POST", "/api/me/timeline", {
      title: `Day ${day}`,
      occurredOn: "2020-01-01",
      bodyMarkdown,
    });
  expect((await exported(alice)).task.status).toBe("succeeded");
  expect(await workspaceTables(alice)).toEqual([]);
  expect((await exported(alice)).data("timeline")).toHaveLength(50);
});
