import { createHash } from "node:crypto";
import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import { limits } from "#core/limits.ts";
import { DAY, MiB } from "#core/units.ts";
import { users } from "../accounts/table.ts";
import { exportTasks } from "../exports/table.ts";
import { userPrefix } from "../platform/object-keys.ts";
import { author, db, env, runCron, travel, watch } from "../testing/site.ts";

const sha256 = (bytes) => createHash("sha256").update(new Uint8Array(bytes)).digest("hex");
const objectsOf = async (who) => (await env.BUCKET.list({ prefix: userPrefix(who.id) })).objects.length;
const usedBy = async (who) => (await who.api("GET", "/api/me/storage")).storage.usedBytes;
const setQuota = (who, quotaBytes) => db.update(users).set({ quotaBytes }).where(eq(users.id, who.id));
const send = (who, body, headers) =>
  who.fetch("/api/me/media?filename=a.bin", { method: "POST", body, headers });
const refusal = async (response) => [response.status, (await response.json()).error.code];
const sized = (bytes) => ({ "Content-Length": String(bytes) });

/** A body of unknown length. After `mebibytes` it ends, or breaks off. */
function stream(mebibytes, breaksOff = false) {
  let sent = 0;
  return new ReadableStream({
    pull(controller) {
      if (sent < mebibytes) controller.enqueue(new Uint8Array(MiB).fill(sent++));
      else if (breaksOff) controller.error(new Error("Network connection lost."));
      else controller.close();
    },
  });
}

describe("uploading", () => {
  test.each([
    [0, false],
    [5, false],
    [10, false],
    [11, false],
    [6, true],
  ])("%i MB, length declared: %s, is stored and hashed whole", async (mebibytes, declared) => {
    const alice = await author();
    const response = await send(alice, stream(mebibytes), declared ? sized(mebibytes * MiB) : {});
    const { media } = await response.json();
    const expected = sha256(await new Response(stream(mebibytes)).arrayBuffer());
    expect(media).toMatchObject({ bytes: mebibytes * MiB, sha256: expected });
    expect(sha256(await (await alice.fetch(media.url)).arrayBuffer())).toBe(expected);
  });

  test.each([
    ["my pic (2) [a].png", "my pic (2) [a].png"],
    ["春日 🌸 100%41#?.txt", "春日 🌸 100%41#?.txt"],
    ["../../etc/passwd", "passwd"],
    ["C:\\Users\\me\\a.txt", "a.txt"],
    ['a"\r\nSet-Cookie: x;.txt', 'a"Set-Cookie: x;.txt'],
    ["\u202egpj.exe", "gpj.exe"],
    ["cafe\u0301.txt", "café.txt"],
    ["..", "file"],
    [`${"长".repeat(300)}.txt`, `${"长".repeat(251)}.txt`],
  ])("the name %j is kept as text", async (given, kept) => {
    const alice = await author();
    const media = await alice.upload(given, "words");
    expect(media.filename).toBe(kept);
    expect(media.url).toMatch(/^\/static\/media\/\d+\/[\w%.~-]+$/);
    const response = await alice.fetch(media.url);
    expect((await response.arrayBuffer()).byteLength).toBe(5);
    const [, encoded] = /^\w+; filename="[^"]+"; filename\*=UTF-8''(\S+)$/.exec(
      response.headers.get("Content-Disposition"),
    );
    expect(decodeURIComponent(encoded)).toBe(kept);
  });

  test("past a limit it is refused, with or without a declared length, and nothing is kept", async () => {
    const alice = await author();
    expect(await refusal(await send(alice, stream(0, true), sized(limits.mediaBytes + 1)))).toEqual([
      413,
      "TOO_LARGE",
    ]);
    await setQuota(alice, 6 * MiB);
    expect(await refusal(await send(alice, stream(0, true), sized(7 * MiB)))).toEqual([
      413,
      "QUOTA_EXCEEDED",
    ]);
    expect(await refusal(await send(alice, stream(Number.POSITIVE_INFINITY)))).toEqual([
      413,
      "QUOTA_EXCEEDED",
    ]);
    expect((await alice.fetch("/api/me/media", { method: "POST", body: "x" })).status).toBe(400);
    expect([await objectsOf(alice), await usedBy(alice)]).toEqual([0, 0]);
  });

  test("of uploads that race for the last of a quota, only those that fit are kept", async () => {
    const alice = await author();
    await setQuota(alice, 25);
    const answers = await Promise.all(Array.from({ length: 6 }, () => send(alice, "ten bytes!")));
    expect(answers.map(({ status }) => status).sort()).toEqual([201, 201, 413, 413, 413, 413]);
    expect([await objectsOf(alice), await usedBy(alice)]).toEqual([2, 20]);
  });

  test("a body that breaks off or falls short leaves nothing", async () => {
    const alice = await author();
    const calls = [];
    watch.before = ({ method }) => void calls.push(method);
    expect((await send(alice, stream(6, true))).status).toBe(503);
    expect(calls).toContain("abort");
    expect((await send(alice, stream(6, true), sized(7 * MiB))).status).toBe(400);
    expect((await send(alice, stream(6), sized(7 * MiB))).status).toBe(400);
    expect([await objectsOf(alice), await usedBy(alice)]).toEqual([0, 0]);
  });

  test.each(["before", "after"])("a fault %s any one call gives the whole upload or none", async (when) => {
    for (const mebibytes of [1, 6]) {
      const alice = await author();
      let kept = 0;
      for (let target = 1; ; target++) {
        let seen = 0;
        watch[when] = ({ method }) => {
          // Losing the object's answer is the same as the sender losing the Worker's: the upload is whole.
          if (method !== "fetch" && ++seen === target) throw new Error("Network connection lost.");
        };
        const { status } = await send(alice, stream(mebibytes), sized(mebibytes * MiB));
        watch[when] = undefined;
        expect([201, 503]).toContain(status);
        if (status === 201) kept++;
        expect([await objectsOf(alice), await usedBy(alice)]).toEqual([kept, kept * mebibytes * MiB]);
        if (seen < target) break;
      }
      expect(kept).toBeGreaterThan(3);
    }
  });

  test("bytes that an outage left without a row are deleted by the cron", async () => {
    const alice = await author();
    await alice.upload("kept.txt", "kept");
    watch.after = ({ method }) => {
      if (method !== "put") return;
      watch.before = () => Promise.reject(new Error("D1 DB is overloaded."));
    };
    expect((await send(alice, "lost")).status).toBe(503);
    watch.before = watch.after = undefined;
    await runCron();
    expect(await objectsOf(alice)).toBe(2);
    travel(DAY);
    await runCron();
    expect(await objectsOf(alice)).toBe(1);
  });
});

describe("the library", () => {
  test("says where each file is used, and filters", async () => {
    const alice = await author();
    const [shown, spare] = [await alice.upload("Shown.png", "a"), await alice.upload("spare.pdf", "b")];
    const bodyMarkdown = `![](${shown.url})`;
    await alice.post({ title: "Draft", status: "draft", bodyMarkdown });
    await alice.api("POST", "/api/me/timeline", { title: "Event", occurredOn: "2024-01-01", bodyMarkdown });
    const list = async (query) => (await alice.api("GET", `/api/me/media?${query}`)).items;
    expect(await list("")).toMatchObject([
      { id: spare.id, contentType: "application/pdf", public: false, useCount: 0, uses: [] },
      {
        id: shown.id,
        public: true,
        useCount: 2,
        uses: [{ title: "Draft", inTrash: false }, { title: "Event" }],
      },
    ]);
    expect(await list("show=unused")).toMatchObject([{ id: spare.id }]);
    expect(await list("show=images&name=shown")).toMatchObject([{ id: shown.id }]);
    expect(await list("name=%25")).toEqual([]);
  });

  test("warns before deleting a file in use, and frees its room", async () => {
    const [alice, bob] = [await author(), await author("bob")];
    const media = await alice.upload("a.png", "bytes");
    const post = await alice.post({ coverMediaId: media.id });
    const path = `/api/me/media/${media.id}`;
    expect((await bob.call("DELETE", `${path}?force=true`)).status).toBe(404);
    expect(await alice.call("DELETE", path)).toMatchObject({
      status: 409,
      body: { media: { uses: [{ ownerId: post.id }] } },
    });
    await alice.api("DELETE", `${path}?force=true`);
    expect([(await alice.fetch(media.url)).status, await objectsOf(alice), await usedBy(alice)]).toEqual([
      404, 0, 0,
    ]);
  });

  test("keeps a deleted file's bytes for a running export", async () => {
    const alice = await author();
    const media = await alice.upload("a.txt", "bytes");
    const now = new Date().toISOString();
    await db.insert(exportTasks).values({
      userId: alice.id,
      status: "running",
      maskPolicy: "raw",
      origin: "",
      language: "en",
      createdAt: now,
      updatedAt: now,
    });
    await alice.api("DELETE", `/api/me/media/${media.id}`);
    expect([(await alice.fetch(media.url)).status, await objectsOf(alice)]).toEqual([404, 1]);
    await db.delete(exportTasks).where(eq(exportTasks.userId, alice.id));
    await runCron();
    expect(await objectsOf(alice)).toBe(0);
  });
});
