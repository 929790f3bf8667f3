import { runInDurableObject } from "cloudflare:test";
import { eq } from "drizzle-orm";
import { onTestFinished, vi } from "vitest";
import { openArchive } from "#core/archive/testing/archive.ts";
import { DAY } from "#core/units.ts";
import { comments } from "../../comments/table.ts";
import { media } from "../../media/table.ts";
import { objectOf } from "../../platform/objects/address.ts";
import { reserveIds } from "../../platform/statements.ts";
import { instant } from "../../platform/time.ts";
import { db, env, jobsDone, until } from "../../testing/site.ts";
import { exportJob } from "../job.ts";
import { exportPages, exportTasks } from "../table.ts";
import { stepAllowance } from "../writer/budget.ts";

const realStep = exportJob.step;

export const taskRow = (id) => db.select().from(exportTasks).where(eq(exportTasks.id, id)).get();

export const tasksOf = async (user) => (await user.api("GET", "/api/me/export/tasks")).items;

export async function startExport(user, maskPolicy = "raw") {
  return (await user.api("POST", "/api/me/export/request", { maskPolicy })).taskId;
}

/** Waits for the task and its clean-up without looking at the list, which would revive it. */
export async function ended(user, id) {
  await until(async () => !["queued", "running"].includes((await taskRow(id)).status));
  await jobsDone(user.id);
  return (await tasksOf(user)).find((task) => task.id === id);
}

export const downloadPath = (id) => `/api/me/export/tasks/${id}/download`;

export async function download(user, id) {
  const response = await user.fetch(downloadPath(id));
  if (response.status !== 200)
    throw new Error(`download: ${response.status} ${JSON.stringify(await taskRow(id))}`);
  return openArchive(await response.bytes());
}

export async function exported(user, maskPolicy) {
  const task = await ended(user, await startExport(user, maskPolicy));
  return { task, ...(await download(user, task.id)) };
}

/** Bytes that do not compress, the same for the same seed. */
export function noise(length, seed = 1) {
  const words = new Uint32Array(Math.ceil(length / 4));
  for (let at = 0, word = seed; at < words.length; at++)
    words[at] = word = Math.imul(word, 1664525) + 1013904223;
  return new Uint8Array(words.buffer, 0, length);
}

export async function objectKeyOf(upload) {
  return (await db.select().from(media).where(eq(media.id, upload.id)).get()).objectKey;
}

export async function addComment(owner, post, fields = {}) {
  const id = await reserveIds(db, comments);
  const usual = { status: "approved", authorName: "Guest", body: "Nice.", html: "", createdAt: instant() };
  await db.insert(comments).values({ id, userId: owner.id, postId: post.id, ...usual, ...fields });
  return id;
}

/** What a task still holds in R2 and D1. */
export async function leftBehind(user, id) {
  const { objects } = await env.BUCKET.list({ prefix: `users/${user.id}/exports/${id}-` });
  const pages = await db.select().from(exportPages).where(eq(exportPages.taskId, id));
  return { objects: objects.length, pages: pages.length, uploadId: (await taskRow(id)).uploadId };
}

export const nothing = { objects: 0, pages: 0, uploadId: null };

/** Until the test ends, makes steps so small that even a small account takes many. */
export function smallSteps() {
  const usual = { ...stepAllowance };
  Object.assign(stepAllowance, { queries: 8, reads: 1, textBytes: 6000 });
  onTestFinished(() => void Object.assign(stepAllowance, usual));
}

/** Runs `around(step, checkpoint)` in place of each of the job's steps. */
export function aroundSteps(around) {
  const spy = vi.spyOn(exportJob, "step");
  return spy.mockImplementation((context, checkpoint) =>
    around(() => realStep(context, checkpoint), checkpoint),
  );
}

/** Holds the job before the first step whose checkpoint `isThere` accepts, until `release` is called. */
export function holdAt(isThere) {
  const hold = { checkpoint: undefined, released: false };
  const release = () => void Object.assign(hold, { released: true });
  onTestFinished(release);
  aroundSteps(async (step, checkpoint) => {
    if (!hold.released && isThere(checkpoint)) {
      hold.checkpoint = checkpoint;
      await until(() => hold.released);
    }
    return step();
  });
  return {
    reached: async () => (await until(() => hold.checkpoint !== undefined)) && hold.checkpoint,
    release,
  };
}

/** Moves a user's earlier exports out of today's count. */
export function newDay(user) {
  return db
    .update(exportTasks)
    .set({ createdAt: instant(-DAY - 1) })
    .where(eq(exportTasks.userId, user.id));
}

/** The tables that an export has left in the user's object. */
export function workspaceTables(user) {
  const query = "select name from sqlite_master where name like 'export%'";
  return runInDurableObject(objectOf(env, user.id), (_, state) => state.storage.sql.exec(query).toArray());
}
