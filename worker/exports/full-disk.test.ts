import { expect, test, vi } from "vitest";
import { limits } from "#core/limits.ts";
import { MiB } from "#core/units.ts";
import { importJob } from "../imports/job.ts";
import { ended as importEnded, page, runImport } from "../imports/testing/imports.ts";
import { author } from "../testing/site.ts";
import { exportJob } from "./job.ts";
import { ended, leftBehind, noise, nothing, startExport } from "./testing/exports.ts";

/** Gives the job the binding through which `satchel serve` tells it the free space. */
function onDisk(job) {
  const disk = { free: 0, fetch: async () => new Response(String(disk.free)) };
  const { step } = job;
  vi.spyOn(console, "error").mockImplementation(() => {});
  vi.spyOn(job, "step").mockImplementation((context, checkpoint) =>
    step({ ...context, env: { ...context.env, DISK: disk } }, checkpoint),
  );
  return disk;
}

test("an export that would fill the disk fails with the cause and frees its parts, and one that fits is made", async () => {
  const alice = await author();
  await alice.upload("film.bin", noise(MiB));
  const disk = onDisk(exportJob);
  disk.free = limits.diskLeastBytes + MiB / 2;
  const task = await ended(alice, await startExport(alice));
  expect(task).toMatchObject({
    errorCode: "EXPORT_DISK_FULL",
    errorMessage: expect.stringContaining("disk"),
  });
  expect(await leftBehind(alice, task.id)).toEqual(nothing);
  disk.free += MiB;
  expect((await ended(alice, await startExport(alice))).status).toBe("succeeded");
});

test("an import stops short of the reserve, and an undo does not", async () => {
  const alice = await author();
  const { id } = await runImport(alice, page({}), { filename: "a.md" });
  onDisk(importJob).free = limits.diskReserveBytes - 1;
  expect(await runImport(alice, page({}), { filename: "b.md" })).toMatchObject({
    status: "failed",
    errorMessage: expect.stringContaining("disk"),
  });
  const undo = await alice.api("POST", `/api/me/import/tasks/${id}/undo`);
  expect((await importEnded(alice, undo.taskId)).status).toBe("succeeded");
});
