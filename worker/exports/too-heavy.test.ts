import { expect, test, vi } from "vitest";
import { author, watch } from "../testing/site.ts";
import { download, ended, exported, noise, startExport, workspaceTables } from "./testing/exports.ts";

const RESET = "D1_ERROR: D1 DB exceeded its CPU time limit and was reset.";

/** Makes the calls that `isRefused` picks fail, and gives the list of them. */
function refuse(message, isRefused) {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const refused = [];
  watch.before = (call) => {
    if (!isRefused(call)) return;
    refused.push(call);
    throw new Error(message);
  };
  return refused;
}

test("a snapshot that is too heavy for D1 to copy is read out of it instead", async () => {
  const alice = await author();
  await alice.post();
  const expected = (await exported(alice)).manifest.checksums.data;
  const refused = refuse(RESET, ({ sql = "" }) => sql.includes('into "export_pages"'));
  const task = await ended(alice, await startExport(alice));
  expect((await download(alice, task.id)).manifest.checksums.data).toEqual(expected);
  expect(refused).toHaveLength(1);
});

test("if reading it is too heavy as well, the export fails, and neither is asked for twice", async () => {
  const alice = await author();
  const refused = refuse(RESET, ({ sql = "" }) => sql.includes("weighed as"));
  expect(await ended(alice, await startExport(alice))).toMatchObject({ errorCode: "EXPORT_BUILD_FAILED" });
  expect(refused).toHaveLength(2);
  expect(await workspaceTables(alice)).toEqual([]);
});

test("a step that makes too many calls is made again with fewer", async () => {
  const alice = await author();
  await alice.upload("notes.bin", noise(300));
  await alice.post();
  const expected = (await exported(alice)).manifest.checksums;
  let pagesRead = 0;
  const refused = refuse("Too many subrequests.", ({ sql = "" }) => {
    // Each step begins by recording its progress.
    if (sql.startsWith('update "user_export_tasks"')) pagesRead = 0;
    return sql.includes('from "export_pages"') && ++pagesRead > 10;
  });
  const task = await ended(alice, await startExport(alice));
  expect(refused.length).toBeGreaterThan(0);
  const { data, files } = (await download(alice, task.id)).manifest.checksums;
  expect([data, files]).toEqual([expected.data, expected.files]);
});
