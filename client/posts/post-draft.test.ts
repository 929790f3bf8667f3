import * as fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { autosaveMs, startAutosave } from "../drafts/autosave.ts";
import { textOf, write } from "../drafts/testing/server.ts";
import { completions, withTag } from "./tag-completion.ts";
import { serverWith } from "./testing/server.ts";

afterEach(() => void vi.useRealTimers());

const spring = {
  version: 3,
  title: "Spring",
  slug: "spring",
  status: "published",
  bodyMarkdown: "one\r\ntwo",
  tags: ["a, b"],
  publishedAt: "2024-02-29T16:30:15.000Z",
};

test("only what was edited is sent, also by way of the working copy", async () => {
  const server = serverWith(spring);
  const laptop = await server.open();
  laptop.change({ title: "Summer" });
  await laptop.save();
  expect(server.post.title).toBe("Spring");
  await (await server.open()).commit();
  expect(server.writes.at(-1)).toEqual([
    "PATCH",
    { title: "Summer", baseVersion: 3, workingCopyVersion: 1000 },
  ]);
});

test("the publish time is on the author's clock, and tags take Chinese commas", async () => {
  const server = serverWith(spring);
  const draft = await server.open("Asia/Shanghai");
  expect(draft.fields.value.publishTime).toBe("2024-03-01T00:30");
  draft.change({ publishTime: "2030-01-01T07:00", tags: " web design，随笔、 x,, " });
  await draft.save();
  expect(draft.fields.value.tags).toBe(" web design，随笔、 x,, ");
  await draft.commit();
  expect(server.post).toMatchObject({
    publishedAt: "2029-12-31T23:00:00.000Z",
    tags: ["web design", "随笔", "x"],
  });
});

test("a slug that is taken is an error, not a conflict of texts", async () => {
  const draft = await serverWith(spring).open();
  draft.change({ slug: "taken" });
  await expect(draft.commit()).rejects.toMatchObject({ code: "SLUG_TAKEN" });
  expect(draft.conflict.value).toBeUndefined();
});

test("typing back to what readers have leaves no working copy", async () => {
  const server = serverWith(spring);
  const draft = await server.open();
  for (const text of ["other", "one\ntwo"]) {
    write(draft, text);
    await draft.save();
  }
  expect([server.copy, draft.differsFromPost.value]).toEqual([null, false]);
});

test.each([undefined, spring])("an autosave whose answer was lost is no conflict", async (post) => {
  const server = serverWith(post);
  const draft = await server.open();
  write(draft, "First");
  server.fault = "loseAnswer";
  await draft.save();
  write(draft, "First and second");
  await draft.save();
  expect([server.copy.bodyMarkdown, draft.conflict.value, draft.error.value]).toEqual([
    "First and second",
    undefined,
    undefined,
  ]);
});

test.each(["refuse", "loseAnswer"])(
  "Save after a new post's Publish has failed (%s) leaves a draft",
  async (fault) => {
    const server = serverWith();
    const draft = await server.open();
    write(draft, "Words");
    server.fault = fault;
    await expect(draft.commit("published")).rejects.toThrow();
    expect(await draft.commit()).toBe(true);
    expect(server.post.status).toBe("draft");
  },
);

test("Save on a draft that was published elsewhere does not put its words before readers", async () => {
  const server = serverWith({ bodyMarkdown: "Start" });
  const [laptop, phone] = [await server.open(), await server.open()];
  await phone.commit("published");
  write(laptop, "Start, half a thought");
  expect(await laptop.commit()).toBe(false);
  await laptop.resolve("mine");
  expect([server.post.bodyMarkdown, server.copy.bodyMarkdown]).toEqual(["Start", "Start, half a thought"]);
});

test("an idle editor catches up with another device, and one with edits does not", async () => {
  const server = serverWith(spring);
  const [phone, idle, busy] = [await server.open(), await server.open(), await server.open()];
  write(phone, "From the phone");
  await phone.save();
  write(busy, "Mine");
  for (const draft of [idle, busy]) await draft.catchUp();
  expect([textOf(idle), idle.unsaved.value, textOf(busy)]).toEqual(["From the phone", false, "Mine"]);
  await idle.discardCopy();
  expect([textOf(idle), server.copy]).toEqual(["one\ntwo", null]);
});

test("whatever two devices do, and whichever requests fail, no line that either wrote is lost", async () => {
  const step = fc.record({
    device: fc.nat(1),
    act: fc.constantFrom("type", "type", "save", "commit", "catchUp"),
    fault: fc.constantFrom(undefined, undefined, "refuse", "loseAnswer"),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 25, size: "max" }), async (steps) => {
      const server = serverWith({ bodyMarkdown: "start" });
      const devices = [await server.open(), await server.open()];
      const lines = [];
      for (const { device, act, fault } of steps) {
        const draft = devices[device];
        server.fault = fault;
        if (act === "type") {
          lines.push(`line ${lines.length}.`);
          write(draft, `${textOf(draft)}\n${lines.at(-1)}`);
        } else {
          await draft[act]().catch(() => {});
        }
        await draft.resolve("both");
      }
      server.fault = undefined;
      for (const draft of devices) {
        if (draft.unsaved.value) await draft.save();
        await draft.resolve("both");
      }
      for (const line of lines) expect((server.copy ?? server.post).bodyMarkdown).toContain(line);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("autosave waits for a pause, does not wait for ever, and tries again after a failure", async () => {
  vi.useFakeTimers();
  const server = serverWith(spring);
  const draft = await server.open();
  const stop = startAutosave(draft, () => true);
  const pause = autosaveMs.afterPause - 500;
  for (let waited = 0; waited < autosaveMs.atLeastEvery; waited += pause) {
    expect(server.writes).toEqual([]);
    write(draft, `After ${waited}`);
    await vi.advanceTimersByTimeAsync(pause);
  }
  expect(server.writes).toHaveLength(1);

  server.fault = "refuse";
  write(draft, "Offline");
  await vi.advanceTimersByTimeAsync(autosaveMs.afterPause);
  expect(draft.error.value).toBeDefined();
  await vi.advanceTimersByTimeAsync(autosaveMs.afterFailure);
  expect([server.copy.bodyMarkdown, draft.error.value, vi.getTimerCount()]).toEqual([
    "Offline",
    undefined,
    0,
  ]);
  stop();
});

test("a tag completes from those in use that the post does not have yet", () => {
  const inUse = ["green tea", "Tea", "teaching", "随笔"].map((name) => ({ name, posts: 1 }));
  const offered = (text) => completions(text, inUse).map(({ name }) => name);
  expect(offered("te")).toEqual(["Tea", "teaching", "green tea"]);
  expect(offered("tea，TE")).toEqual(["teaching", "green tea"]);
  expect(withTag("tea、 随", "随笔")).toBe("tea, 随笔, ");
});
