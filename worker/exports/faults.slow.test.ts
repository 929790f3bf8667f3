import { runInDurableObject } from "cloudflare:test";
import { beforeAll, beforeEach, expect, test, vi } from "vitest";
import { limits } from "#core/limits.ts";
import { MiB } from "#core/units.ts";
import { deliverJob } from "../platform/jobs/queue.ts";
import { hurryTask } from "../platform/jobs/tasks.ts";
import { objectOf } from "../platform/objects/address.ts";
import { author, env, jobsDone, runCron, until, watch } from "../testing/site.ts";
import { archiveKey } from "./storage.ts";
import {
  addComment,
  aroundSteps,
  download,
  ended,
  exported,
  leftBehind,
  newDay,
  noise,
  nothing,
  smallSteps,
  startExport,
  taskRow,
  tasksOf,
  workspaceTables,
} from "./testing/exports.ts";

let alice: Awaited<ReturnType<typeof author>>;
let expected: unknown;

/** Every entry and its digest or text, apart from what says when the archive was made. */
function contentOf({ manifest, files, text }) {
  const pages = manifest.checksums.readable.map(({ file }) => text(file).replace(/<footer>.*<\/footer>/, ""));
  return {
    names: [...files.keys()],
    data: manifest.checksums.data,
    files: manifest.checksums.files,
    missing: manifest.missing,
    pages,
  };
}

async function expectWhole(id) {
  expect(await ended(alice, id)).toMatchObject({ status: "succeeded" });
  expect(contentOf(await download(alice, id))).toEqual(expected);
  expect(await leftBehind(alice, id)).toMatchObject({ objects: 1, pages: 0 });
  expect(await workspaceTables(alice)).toEqual([]);
  await newDay(alice);
}

/** Answers true the first time it is asked about each step. */
function firstTries() {
  const seen = new Set();
  return (checkpoint) => {
    const key = JSON.stringify(checkpoint?.position ?? null);
    return !seen.has(key) && Boolean(seen.add(key));
  };
}

beforeAll(async () => {
  alice = await author();
  const image = await alice.upload("lake.png", noise(3000));
  await alice.upload("film.bin", noise(5 * MiB, 2));
  const post = await alice.post({
    tags: ["lake"],
    bodyMarkdown: `![](${image.url}) ${"Words. ".repeat(500)}`,
  });
  await addComment(alice, post);
  expected = contentOf(await exported(alice));
});

beforeEach(() => void vi.spyOn(console, "error").mockImplementation(() => {}));

// Run n breaks the nth call of every step's first try, until no step makes that many. The error is not
// one that is retried on the spot, so each time the step is abandoned and done again from its checkpoint.
test.each([
  ["fails", "before"],
  ["works but its answer is lost", "after"],
])("whichever call to D1 or R2 %s, in whichever step, the archive is the same", async (_, when) => {
  smallSteps();
  const broken = new Set();
  for (let nth = 1, hit = true; hit; nth++) {
    const isFirstTry = firstTries();
    let countdown = 0;
    hit = false;
    aroundSteps((step, checkpoint) => {
      countdown = isFirstTry(checkpoint) ? nth : 0;
      return step().finally(() => (countdown = 0));
    });
    watch[when] = ({ invocation, service, method }) => {
      if (invocation !== "alarm" || --countdown !== 0) return;
      hit = true;
      broken.add(`${service} ${method}`);
      throw new Error("Injected fault");
    };
    await expectWhole(await startExport(alice));
  }
  const calls = [
    "D1 batch",
    "D1 raw",
    "R2 createMultipartUpload",
    "R2 get",
    "R2 uploadPart",
    "R2 head",
    "R2 complete",
  ];
  expect([...broken]).toEqual(expect.arrayContaining(calls));
});

test("the object is evicted in every step, after the work and before the checkpoint", async () => {
  smallSteps();
  const isFirstTry = firstTries();
  let stuck = false;
  aroundSteps(async (step, checkpoint) => {
    const result = await step();
    if (!isFirstTry(checkpoint)) return result;
    stuck = true;
    await scheduler.wait(600_000);
  });
  const id = await startExport(alice);
  let evictions = 0;
  for (let done = false; !done; evictions++) {
    await until(() => stuck);
    stuck = false;
    done = (await taskRow(id)).status !== "running";
    await runInDurableObject(objectOf(env, alice.id), (_, state) => state.abort("evicted")).catch(() => {});
    await deliverJob(env, { kind: "export", userId: alice.id, taskId: id });
  }
  await expectWhole(id);
  expect(evictions).toBeGreaterThan(6);
});

test("the message arrives again in every step, and once more after the end", async () => {
  smallSteps();
  const id = await startExport(alice);
  const deliver = () => deliverJob(env, { kind: "export", userId: alice.id, taskId: id });
  await until(async () => (await deliver()) ?? (await taskRow(id)).status === "succeeded");
  await jobsDone(alice.id);
  await deliver();
  await expectWhole(id);
});

test.each([
  ["the cron", () => runCron()],
  ["its owner's look at the list", () => tasksOf(alice)],
])("a message that never arrives is made up for by %s", async (_, revive) => {
  watch.before = ({ service }) => {
    if (service === "Queue") throw new Error("Injected fault");
  };
  const id = await startExport(alice);
  await jobsDone(alice.id);
  expect((await taskRow(id)).status).toBe("queued");
  await revive();
  await expectWhole(id);
});

test("a step that fails every time is given up, leaves nothing behind, and a new export works", async () => {
  let tries = 0;
  const steps = aroundSteps((step, checkpoint) => {
    if (!checkpoint) return step();
    tries += 1;
    throw new Error("Injected fault");
  });
  const id = await startExport(alice);
  // The pauses between tries add up to minutes.
  await until(async () => {
    await hurryTask(env, { kind: "export", userId: alice.id, taskId: id });
    return (await taskRow(id)).status === "failed";
  });
  expect(await ended(alice, id)).toMatchObject({ errorCode: "EXPORT_BUILD_FAILED" });
  expect(tries).toBe(limits.jobStepTries);
  expect(await leftBehind(alice, id)).toEqual(nothing);
  steps.mockRestore();
  await expectWhole(await startExport(alice));
});

test("when R2 has dropped the upload, the archive is begun again from the same instant", async () => {
  smallSteps();
  let cutoff: string;
  aroundSteps(async (step, checkpoint) => {
    if (!cutoff && checkpoint?.position.offset > 5 * MiB) {
      const task = await taskRow(id);
      cutoff = task.exportCutoffAt;
      await env.BUCKET.resumeMultipartUpload(archiveKey(task), checkpoint.uploadId).abort();
    }
    return step();
  });
  const id = await startExport(alice);
  await expectWhole(id);
  expect((await taskRow(id)).exportCutoffAt).toBe(cutoff);
});
