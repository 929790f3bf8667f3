// Exports and restores two archives too large for `npm test`. Name `bytes` or `entries` to run only one.
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { formatBytes, SECOND } from "#core/units.ts";
import type { Account } from "../harness/account.ts";
import { satchel } from "../harness/command.ts";
import { startSite } from "../harness/site.ts";
import { checkFromOutside } from "../testing/archives.ts";
import { command, type LargeAccount, largeAccounts } from "./accounts.ts";

async function timed<Result>(label: string, work: () => Promise<Result>): Promise<Result> {
  const started = Date.now();
  const result = await work();
  console.log(`  ${label}: ${Math.round((Date.now() - started) / SECOND)} s`);
  return result;
}

async function onNewSite<Result>(work: (account: Account) => Promise<Result>): Promise<Result> {
  const site = await startSite();
  return work(await site.signUp("alice")).finally(() => site.stop());
}

/** What a restore has to bring back. One upload is read as well, to show that the bytes are there. */
async function holdings(account: Account): Promise<{ posts: number; uploads: string[] }> {
  const uploads: { url: string; filename: string; sha256: string }[] = [];
  for (let page = 1, total = 1; uploads.length < total; page++) {
    const list = await account.api("GET", `/api/me/media?pageSize=100&page=${page}`);
    uploads.push(...list.items);
    total = list.total;
  }
  const bytes = await (await account.fetch(uploads[0]?.url ?? "")).bytes();
  assert.equal(createHash("sha256").update(bytes).digest("hex"), uploads[0]?.sha256);
  const { total: posts } = await account.api("GET", "/api/me/posts");
  return { posts, uploads: uploads.map(({ filename, sha256 }) => `${filename} ${sha256}`).sort() };
}

async function exportAndRestore({ fill, over }: LargeAccount, folder: string): Promise<void> {
  const { file, bytes, before } = await onNewSite(async (account) => {
    await timed("fill an account", () => fill(account, folder));
    const saved = await timed("export, download and verify", () =>
      command(account, "backup", "--out", folder),
    );
    return { ...saved, before: await holdings(account) };
  });
  const { ok, entries } = JSON.parse(
    (await timed("verify", () => satchel(["verify", file, "--json"]))).stdout,
  );
  console.log(`  the archive: ${formatBytes(bytes)} (${bytes} bytes), ${entries} entries`);
  assert.ok(ok && bytes > over.bytes && entries > over.entries);
  console.log(`  accepted by ${await checkFromOutside(file)}`);
  await onNewSite(async (account) => {
    await timed("restore on a second site", () => command(account, "import", file));
    assert.deepEqual(await holdings(account), before);
  });
  console.log(`  restored: ${before.posts} posts, ${before.uploads.length} uploads`);
}

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(largeAccounts)) {
  const account = largeAccounts[name];
  assert.ok(account, `Name one of: ${Object.keys(largeAccounts).join(", ")}`);
  console.log(name);
  const folder = await mkdtemp(join(tmpdir(), "satchel-large-"));
  await exportAndRestore(account, folder).finally(() => rm(folder, { recursive: true, force: true }));
}
