import { expect, test } from "vitest";
import { archiveOf } from "../imports/testing/archives.ts";
import { runImport } from "../imports/testing/imports.ts";
import { purge } from "../imports/testing/restores.ts";
import { author, db } from "../testing/site.ts";
import { storeBatches } from "./store.ts";

test.each(["merge", "replace"])("%s raises a day's count, and never lowers one", async (mode) => {
  const [alice, moved] = [await author(), await author("moved")];
  const post = await alice.post();
  function count(number, views) {
    const counts = { views, posts: [{ postId: post.id, views }], referrers: [{ host: "a.example", views }] };
    return storeBatches(db, "here", [{ number, periods: [{ userId: alice.id, at: Date.now(), ...counts }] }]);
  }
  await count(1, 3);
  const morning = await archiveOf(alice);
  await count(2, 4);
  const evening = await archiveOf(alice);

  async function restored(user, archive) {
    expect((await runImport(user, archive, { mode })).status).toBe("succeeded");
    const { views, posts, referrers } = await user.api("GET", "/api/me/stats");
    return [views, posts[0].views, referrers[0].views];
  }
  expect(await restored(alice, morning)).toEqual([7, 7, 7]);
  await purge(alice, post);
  expect(await restored(alice, evening)).toEqual([7, 7, 7]);
  expect(await restored(moved, morning)).toEqual([3, 3, 3]);
  expect(await restored(moved, evening)).toEqual([7, 7, 7]);
  expect(await restored(moved, morning)).toEqual([7, 7, 7]);
});
