import { expect, test, vi } from "vitest";
import { hasEnded } from "#core/task-status.ts";
import { author, db, jobsDone, outside, password, until, visitor } from "../../testing/site.ts";
import { backupBuckets } from "../table.ts";
import { bucketOf } from "./settings.ts";

const address = { endpoint: "https://s3.example.com", bucket: "loot", region: "", folder: "", style: "path" };
const bucket = { ...address, accessKeyId: "key", secretAccessKey: "secret" };

test("once an account is taken back, backups are still made, but none goes to the bucket, and it is said", async () => {
  vi.spyOn(console, "error").mockImplementation(() => {});
  const [alice, bob] = [await author(), await author("bob")];
  await db.insert(backupBuckets).values([alice, bob].map(({ id }) => ({ userId: id, bucket })));
  outside.answer = vi.fn(() => new Response(null, { status: 403 }));

  const { codes } = await alice.api("POST", "/api/me/recovery-codes", { password });
  const proof = { login: alice.username, code: codes[0], password: "a new pass phrase" };
  const { headers } = await visitor().call("POST", "/api/auth/recover", proof);
  const owner = visitor({ Cookie: headers.getSetCookie()[0].split(";")[0] });
  const read = () => owner.api("GET", "/api/me/backups");
  await owner.api("PATCH", "/api/me/backups", { schedule: "daily" });
  await until(async () => hasEnded((await read()).lastRun));
  await jobsDone(alice.id);

  expect(await read()).toMatchObject({
    items: [{ copied: false }],
    lastRun: { errorMessage: expect.stringContaining("password was reset") },
  });
  expect((await owner.api("GET", "/api/me/last-backup")).trouble).toBe("failed");
  expect(outside.answer).not.toHaveBeenCalled();
  expect(await bucketOf(db, bob.id)).toEqual(bucket);
});
