import { expect, onTestFinished, test, vi } from "vitest";
import { limits } from "#core/limits.ts";
import { author, env, runCron, watch } from "../testing/site.ts";
import {
  addComment,
  aroundSteps,
  download,
  ended,
  exported,
  leftBehind,
  noise,
  startExport,
  workspaceTables,
} from "./testing/exports.ts";

/**
 * As D1 at its size limit: no row can be added and none can grow, until something is deleted. Other writers
 * take what is freed, so each deletion makes room for one write.
 */
function fillDatabase() {
  vi.spyOn(console, "error").mockImplementation(() => {});
  let hasRoom = false;
  watch.before = ({ sql = "" }) => {
    if (sql.includes('delete from "spare_room"')) hasRoom = true;
    if (!/insert (or \w+ )?into|update "/.test(sql)) return;
    if (!hasRoom || sql.includes('into "export_pages"'))
      throw new Error("D1_ERROR: Exceeded maximum DB size");
    hasRoom = false;
  };
}

const pieces = () => env.DB.prepare("select count(*) as count from spare_room").first("count");

test("a full database gives the same archive, as of one instant, and its spare room is put back", async () => {
  const alice = await author();
  const image = await alice.upload("lake.png", noise(3000));
  const post = await alice.post({ bodyMarkdown: `![](${image.url}) Words.` });
  await addComment(alice, post);
  const expected = (await exported(alice)).manifest.checksums.data;
  await runCron();
  const before = await pieces();
  expect(before).toBeGreaterThan(0);

  fillDatabase();
  expect((await alice.call("PUT", "/api/me/quick-note", { content: "No room" })).status).toBeGreaterThan(500);
  aroundSteps(async (step, checkpoint) => {
    // Deleting still works, and must not show.
    if (checkpoint?.position)
      await env.DB.prepare("delete from comments where user_id = ?").bind(alice.id).run();
    return step();
  });
  const task = await ended(alice, await startExport(alice));
  expect(task).toMatchObject({ status: "succeeded", progress: { done: task.progress.total } });
  expect((await download(alice, task.id)).manifest.checksums.data).toEqual(expected);
  expect(await leftBehind(alice, task.id)).toMatchObject({ objects: 1, pages: 0 });
  expect(await workspaceTables(alice)).toEqual([]);
  expect(await pieces()).toBeLessThan(before);

  watch.before = undefined;
  await runCron();
  expect(await pieces()).toBe(before);
});

test("an account too large to be read in one answer is told that the database is full", async () => {
  const usual = limits.exportAsideBytes;
  onTestFinished(() => void Object.assign(limits, { exportAsideBytes: usual }));
  Object.assign(limits, { exportAsideBytes: 500 });
  const alice = await author();
  await alice.post({ excerpt: "Long. ".repeat(200) });
  await runCron();
  fillDatabase();
  expect(await ended(alice, await startExport(alice))).toMatchObject({
    status: "failed",
    errorCode: "EXPORT_DATABASE_FULL",
    errorMessage: expect.stringContaining("database is full"),
  });
  expect(await workspaceTables(alice)).toEqual([]);
});
