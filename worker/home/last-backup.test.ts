import { expect, test } from "vitest";
import { ended, startExport } from "../exports/testing/exports.ts";
import { author } from "../testing/site.ts";

test("a deleted export is still the last backup, unless it was only a trial", async () => {
  const alice = await author();
  async function exportAndDelete(query) {
    const { id, exportCutoffAt } = await ended(alice, await startExport(alice));
    await alice.api("DELETE", `/api/me/export/tasks/${id}${query}`);
    return { exportCutoffAt, ...(await alice.api("GET", "/api/me/last-backup")) };
  }
  expect((await exportAndDelete("?trial=true")).madeAt).toBeNull();
  const { exportCutoffAt, madeAt } = await exportAndDelete("");
  expect(madeAt).toBe(exportCutoffAt);
  expect((await exportAndDelete("?trial=true")).madeAt).toBe(exportCutoffAt);
});
