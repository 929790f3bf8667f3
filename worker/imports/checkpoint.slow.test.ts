import { abortAllDurableObjects, runInDurableObject } from "cloudflare:test";
import { expect, test } from "vitest";
import { objectOf } from "../platform/objects/address.ts";
import { author, env, until, watch } from "../testing/site.ts";
import { archiveOf, furnish, furnished } from "./testing/archives.ts";
import { ended, nothing, postsOf, rows, runImport, send, strayObjects } from "./testing/imports.ts";
import { commentsOf, eventsOf } from "./testing/restores.ts";

/** Stops the user's job just after the batch with this SQL has landed, and leaves it as 0.1.0 would have. */
async function stoppedByUpgrade(user, sqlText, phase, start) {
  let reached = false;
  watch.after = ({ sql }) => {
    if (!sql?.includes(sqlText)) return;
    watch.after = undefined;
    reached = true;
    return new Promise(() => {});
  };
  const taskId = await start();
  await until(() => reached);
  await abortAllDurableObjects();
  await runInDurableObject(objectOf(env, user.id), (_, { storage: { sql } }) => {
    sql.exec(
      "update jobs set progress = json_remove(json_set(progress, '$.checkpoint.phase', cast(? as integer)), '$.checkpoint.lineage')",
      phase,
    );
    // 0.1.0 kept its notes under other keys, and not all of them were JSON.
    sql.exec("update import_notes set value = 'yes'");
  });
  await rows("update posts set permanent_id = null where user_id = ?", user.id);
  await rows("update user_import_tasks set archive_account = null where id = ?", taskId);
  return ended(user, taskId);
}

test("a restore and an undo that 0.1.0 left half done start again, and end as if nothing had happened", async () => {
  const [alice, bob] = [await author(), await author("bob")];
  await furnish(alice);
  const archive = await archiveOf(alice);
  const task = await stoppedByUpgrade(bob, 'insert into "posts"', 11, () => send(bob, archive));
  expect(task).toMatchObject({ status: "succeeded", report: { created: furnished, unchanged: 0 } });
  expect(Object.keys(await postsOf(bob)).sort()).toEqual(["hello", "secret"]);
  expect((await commentsOf(bob)).map(({ status }) => status)).toEqual(["approved", "approved"]);
  expect(await rows("select version from revisions where user_id = ?", bob.id)).toHaveLength(4);
  expect((await runImport(bob, archive)).report.created).toEqual(nothing);

  const undo = async () => (await bob.api("POST", `/api/me/import/tasks/${task.id}/undo`)).taskId;
  expect((await stoppedByUpgrade(bob, 'delete from "timeline_events"', 1, undo)).status).toBe("succeeded");
  expect([await postsOf(bob), await eventsOf(bob), await strayObjects(bob)]).toEqual([{}, [], []]);
});
