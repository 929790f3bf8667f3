import { expect, onTestFinished, test } from "vitest";
import { limits } from "#core/limits.ts";
import { DAY } from "#core/units.ts";
import { archiveKey } from "../exports/storage.ts";
import {
  download,
  exported,
  objectKeyOf,
  startExport,
  taskRow,
  tasksOf,
} from "../exports/testing/exports.ts";
import { archiveOf } from "../imports/testing/archives.ts";
import { ended, runImport } from "../imports/testing/imports.ts";
import { hurryTask } from "../platform/jobs/tasks.ts";
import { author, env, jobsDone, password, runCron, until, watch, withFeature } from "../testing/site.ts";
import { BACKUP_FAILED } from "./job.ts";

const read = (user) => user.api("GET", "/api/me/backups");
const idsOf = async (user) => (await read(user)).items.map(({ id }) => id);

async function settled(user) {
  await until(async () => ["succeeded", "failed"].includes((await read(user)).lastRun?.status));
  await jobsDone(user.id);
  return read(user);
}

async function backUp(user) {
  await user.api("POST", "/api/me/backups/run");
  return settled(user);
}

/** An author with one post and a first backup. The plan ends with the test, or later tests' crons would run it. */
async function planner(plan = { schedule: "daily" }) {
  const user = await author();
  onTestFinished(() => env.DB.prepare("delete from backup_plans where user_id = ?").bind(user.id).run());
  const first = await user.post({ title: "First" });
  await user.api("PATCH", "/api/me/backups", plan);
  await settled(user);
  return { ...user, first };
}

async function cronAfter(user, milliseconds) {
  const shifted = (column) =>
    `${column} = strftime('%Y-%m-%dT%H:%M:%fZ', ${column}, '-${milliseconds / 1000} seconds')`;
  await env.DB.prepare(
    `update backup_plans set ${shifted("started_at")}, ${shifted("checked_at")} where user_id = ?`,
  )
    .bind(user.id)
    .run();
  await runCron();
  return settled(user);
}

test("nothing is backed up until it is switched on", async () => {
  const alice = await author();
  await runCron();
  expect(await read(alice)).toEqual({
    plan: { schedule: "off", keep: 7 },
    nextAt: null,
    checkedAt: null,
    bucket: null,
    lastRun: null,
    items: [],
  });
});

test("the first backup is made at once: whole, raw, for good, and apart from the day's exports", async () => {
  const alice = await planner();
  const [id] = await idsOf(alice);
  const archive = await download(alice, id);
  expect(archive.data("user").email).toBe(alice.email);
  expect(archive.data("backupPlan")).toEqual({ schedule: "daily", keep: 7, bucketAddress: null });
  expect([(await taskRow(id)).expiresAt, await tasksOf(alice)]).toEqual([null, []]);
  for (let made = 1; made < limits.exportsPerDay; made++)
    await alice.api("POST", `/api/me/export/tasks/${await startExport(alice)}/cancel`).catch(() => {});
  await jobsDone(alice.id);
  await exported(alice);
  await expect(startExport(alice)).rejects.toThrow("429");
  await alice.post();
  expect((await backUp(alice)).items).toHaveLength(2);
});

test("the schedule runs when it is due, and makes a backup only when something has changed", async () => {
  const alice = await planner({ schedule: "weekly" });
  const { lastRun, items } = await read(alice);
  expect((await cronAfter(alice, 6 * DAY)).lastRun.id).toBe(lastRun.id);
  const skipped = await cronAfter(alice, DAY);
  expect([skipped.lastRun.id > lastRun.id, skipped.lastRun.status, skipped.items]).toEqual([
    true,
    "succeeded",
    items,
  ]);

  const changes = [
    () => alice.api("PUT", "/api/me/quick-note", { content: "A thought" }),
    () => alice.api("POST", `/api/posts/${alice.first.id}/comments`, { body: "A comment" }),
    () => alice.api("DELETE", `/api/me/posts/${alice.first.id}`),
    () => alice.upload("a.txt", "a"),
  ];
  for (const [made, change] of changes.entries()) {
    await change();
    expect((await cronAfter(alice, 7 * DAY)).items).toHaveLength(made + 2);
  }
});

test("a backup whose file has gone is made again, though nothing has changed", async () => {
  const alice = await planner();
  await env.BUCKET.delete(archiveKey(await taskRow((await idsOf(alice))[0])));
  const [{ id }] = (await backUp(alice)).items;
  expect((await download(alice, id)).data("posts")).toHaveLength(1);
});

test("older backups go past the number kept, but none while an upload is lost", async () => {
  const alice = await planner({ schedule: "daily", keep: 1 });
  const firstKey = archiveKey(await taskRow((await idsOf(alice))[0]));
  const upload = await alice.upload("photo.txt", "the only copy");
  const [withUpload] = (await backUp(alice)).items;
  expect([await idsOf(alice), await env.BUCKET.head(firstKey)]).toEqual([[withUpload.id], null]);

  await env.BUCKET.delete(await objectKeyOf(upload));
  await alice.post();
  expect((await backUp(alice)).items.map(({ missingCount }) => missingCount)).toEqual([1, 0]);
  await alice.api("DELETE", `/api/me/media/${upload.id}`);
  expect((await backUp(alice)).items.map(({ missingCount }) => missingCount)).toEqual([0]);
});

test.each([
  ["gone", (key) => env.BUCKET.delete(key)],
  ["damaged", (key) => env.BUCKET.put(key, "the only cope")],
])(
  "an upload that is %s comes back from an older backup, and the next one is whole",
  async (reason, lose) => {
    const alice = await planner({ schedule: "daily", keep: 1 });
    const upload = await alice.upload("photo.txt", "the only copy");
    await backUp(alice);
    await lose(await objectKeyOf(upload));
    await alice.post();
    const [lacking, whole] = (await backUp(alice)).items;
    expect(lacking.missing).toEqual([{ mediaId: upload.id, filename: "photo.txt", reason }]);
    const previewOf = async ({ id }) =>
      ended(alice, (await alice.api("POST", `/api/me/backups/${id}/preview`)).taskId);
    expect((await previewOf(lacking)).report.skipped).toMatchObject([{ item: "photo.txt" }]);

    const { uploadId, report } = await previewOf(whole);
    expect(report.changes).toMatchObject([{ set: "mediaAssets", action: "changed", item: "photo.txt" }]);
    await ended(
      alice,
      (await alice.api("POST", `/api/me/import?uploadId=${uploadId}&only=mediaAssets`)).taskId,
    );
    expect(await (await alice.fetch(upload.url)).text()).toBe("the only copy");
    expect((await backUp(alice)).items[0].missingCount).toBe(0);
    expect((await previewOf((await read(alice)).items[0])).report.changes).toEqual([]);
  },
);

test("once the newest backup is deleted, nothing is said to be up to date", async () => {
  const alice = await planner();
  await alice.post();
  const { items, checkedAt } = await backUp(alice);
  await alice.api("DELETE", `/api/me/export/tasks/${items[0].id}`);
  expect([checkedAt, (await read(alice)).checkedAt]).toEqual([expect.any(String), null]);
});

test("restoring an older plan neither stops backups nor keeps fewer", async () => {
  const alice = await planner({ schedule: "weekly", keep: 1 });
  const archive = await archiveOf(alice);
  await alice.api("PATCH", "/api/me/backups", { schedule: "daily", keep: 7 });
  await settled(alice);
  for (const mode of ["merge", "replace"]) await runImport(alice, archive, { mode });
  expect((await read(alice)).plan).toEqual({ schedule: "daily", keep: 7 });
});

test("a backup that is damaged in storage is thrown away, the older one stays, and the failure is announced", async () => {
  const alice = await planner({ schedule: "weekly", keep: 1 });
  const before = await idsOf(alice);
  const heard = [];
  withFeature({
    listeners: [{ on: [BACKUP_FAILED], hear: async (_, events) => void heard.push(...events) }],
  });
  await alice.upload("a.txt", "these very words");
  let damagedKey = "";
  watch.after = async ({ method, key }) => {
    if (method !== "complete") return;
    const bytes = Buffer.from(await (await env.BUCKET.get(key)).arrayBuffer());
    bytes[bytes.indexOf("very words")] ^= 1;
    await env.BUCKET.put(key, bytes);
    damagedKey = key;
  };
  const { lastRun } = await backUp(alice);
  watch.after = undefined;
  expect(lastRun).toMatchObject({
    status: "failed",
    errorCode: "BACKUP_DAMAGED",
    errorMessage: expect.stringContaining("a.txt"),
  });
  expect([await idsOf(alice), await env.BUCKET.head(damagedKey)]).toEqual([before, null]);
  await until(() => heard.some(({ subjectId }) => subjectId === lastRun.id));
  expect((await cronAfter(alice, DAY)).lastRun.status).toBe("succeeded");
});

test("a backup makes way at once for an export that is asked for, and is made after it", async () => {
  const alice = await planner();
  await alice.post();
  let exportId = 0;
  watch.before = async ({ method }) => {
    if (method !== "createMultipartUpload") return;
    watch.before = undefined;
    exportId = await startExport(alice, "masked");
  };
  const { taskId } = await alice.api("POST", "/api/me/backups/run");
  await until(() => exportId);
  await until(async () => (await taskRow(exportId)).status === "succeeded");
  expect((await download(alice, exportId)).manifest.maskPolicy).toBe("masked");
  await until(async () => {
    await hurryTask(env, { kind: "backup", userId: alice.id, taskId });
    return (await read(alice)).lastRun.status === "succeeded";
  });
  expect((await settled(alice)).items).toHaveLength(2);
  expect(
    await env.DB.prepare(
      "select count(*) as n from export_pages join user_export_tasks on id = task_id where user_id = ?",
    )
      .bind(alice.id)
      .first("n"),
  ).toBe(0);
});

test("a kept backup is restored where it lies, in part, twice, and is still there", async () => {
  const alice = await planner({ schedule: "daily", keep: 1 });
  await alice.api("PUT", "/api/me/quick-note", { content: "Yesterday's note" });
  const [{ id }] = (await backUp(alice)).items;
  await alice.api("PATCH", `/api/me/posts/${alice.first.id}`, { title: "Edited since" });
  expect((await (await author("bob")).call("POST", `/api/me/backups/${id}/preview`)).status).toBe(404);

  for (const content of ["Overwritten", "Overwritten again"]) {
    await alice.api("PUT", "/api/me/quick-note", { content });
    const preview = await ended(alice, (await alice.api("POST", `/api/me/backups/${id}/preview`)).taskId);
    expect((await backUp(alice)).items.map((backup) => backup.id)).toContain(id);
    const { taskId } = await alice.api(
      "POST",
      `/api/me/import?uploadId=${preview.uploadId}&mode=replace&only=quickNote`,
    );
    expect((await ended(alice, taskId)).status).toBe("succeeded");
    expect((await alice.api("GET", "/api/me/quick-note")).quickNote.content).toBe("Yesterday's note");
  }
  expect((await alice.api("GET", `/api/me/posts/${alice.first.id}`)).post.title).toBe("Edited since");
  expect((await download(alice, id)).data("posts")).toHaveLength(1);
});

test.each([
  ["a wrong password", { password: "not the password" }, 403],
  ["plain HTTP", { endpoint: "http://s3.example.com" }, 400],
  ["a path", { endpoint: "https://s3.example.com/bucket" }, 400],
  ["a name in the address", { endpoint: "https://me:secret@s3.example.com" }, 400],
  ["loopback", { endpoint: "https://127.0.0.1" }, 400],
  ["a local name", { endpoint: "https://minio.localhost", style: "host" }, 400],
  ["a folder that climbs", { folder: "a/../../b" }, 400],
])("a bucket with %s is refused before any request leaves", async (_, fields, status) => {
  const alice = await author();
  const sent = [];
  watch.before = ({ service }) => void (service === "fetch" && sent.push(service));
  const bucket = {
    endpoint: "https://s3.example.com",
    bucket: "mine",
    accessKeyId: "id",
    secretAccessKey: "secret",
    password,
  };
  expect((await alice.call("PUT", "/api/me/backups/bucket", { ...bucket, ...fields })).status).toBe(status);
  expect([sent, (await read(alice)).bucket]).toEqual([[], null]);
});
