import { eq } from "drizzle-orm";
import { expect, test } from "vitest";
import { openArchive } from "#core/archive/testing/archive.ts";
import { downloadPath, ended, startExport } from "../exports/testing/exports.ts";
import { postsOf, runImport, undo } from "../imports/testing/imports.ts";
import { linkIn, mailServer, press, publisher, readers, recipients } from "../mail/testing/mail.ts";
import { author, db } from "../testing/site.ts";
import { subscribers } from "./table.ts";

const list = async (user, query = "") => (await user.api("GET", `/api/me/subscribers?${query}`)).items;

test("an import counts every row, and never signs up someone who left, even once removed", async () => {
  const alice = await publisher();
  const file =
    "email,status\na@x.org,subscribed\nb@x.org,unsubscribed\nc@x.org,subscribed\nA@x.org,subscribed\nnonsense,";
  const report = await alice.importCsv(file);
  expect(report).toMatchObject({
    added: 2,
    unchanged: 1,
    skipped: [{ item: "nonsense" }, { item: "b@x.org" }],
  });
  expect(await alice.importCsv(file)).toMatchObject({ added: 0, unchanged: 3, skippedTotal: 2 });
  await alice.importCsv("Email Address,UNSUB_TIME\nc@x.org,2024-01-01");
  expect(await alice.statuses()).toEqual({
    "a@x.org": "subscribed",
    "b@x.org": "unsubscribed",
    "c@x.org": "unsubscribed",
  });

  for (const { id } of await list(alice)) {
    expect((await (await author()).call("DELETE", `/api/me/subscribers/${id}`)).status).toBe(404);
    await alice.api("DELETE", `/api/me/subscribers/${id}`);
  }
  expect(await alice.statuses()).toEqual({});
  expect(await alice.importCsv("a@x.org\nB@x.org\nc@x.org")).toMatchObject({ added: 1, skippedTotal: 2 });
  expect(await alice.statuses()).toEqual({ "a@x.org": "subscribed" });
});

test("the list is searched by address or name, and its CSV goes whole into another account", async () => {
  const [alice, bob] = [await publisher(readers(5_100)), await publisher()];
  await alice.importCsv("email,name,status\nli@qq.com,=李雷_%,subscribed\nleft@x.org,,unsubscribed");
  for (const q of ["LI@QQ", "李雷", "_%"])
    expect(await list(alice, new URLSearchParams({ q }))).toMatchObject([{ email: "li@qq.com" }]);
  expect(await list(alice, "status=unsubscribed")).toMatchObject([{ email: "left@x.org" }]);
  const csvOf = async (user) => (await user.fetch("/api/me/subscribers.csv")).text();
  const csv = await csvOf(alice);
  expect(csv).toContain("li@qq.com,'=李雷_%,subscribed,");
  expect(await bob.importCsv(csv)).toMatchObject({ added: 5_101, skippedTotal: 1 });
  expect(await csvOf(bob)).toBe(csv);
});

const archiveOf = async (user, policy = "raw") => {
  const task = await ended(user, await startExport(user, policy));
  return (await user.fetch(downloadPath(task.id))).bytes();
};

test("a restore brings back the list, its links and what it was sent, and mails nobody", async () => {
  const server = await mailServer();
  const alice = await publisher(["had@x.org", "left@x.org", "erased@x.org"]);
  await alice.send(await alice.post({ slug: "tea" }));
  const [had, left, erased] = await server.take();
  for (const mail of [left, erased]) await press(linkIn(mail, "unsubscribe"));
  await alice.api("DELETE", `/api/me/subscribers/${(await list(alice, "q=erased"))[0].id}`);
  await alice.importCsv("email,name\nnew@x.org,Newton");
  await alice.api("PATCH", "/api/me/mail", { commentNotices: false });
  const archive = await archiveOf(alice);
  await db.delete(subscribers).where(eq(subscribers.userId, alice.id));

  // The second has had an old CSV file first.
  for (const earlier of [[], ["had@x.org", "left@x.org"]]) {
    const bob = await publisher(earlier);
    expect((await runImport(bob, archive)).status).toBe("succeeded");
    expect(await server.take()).toEqual([]);
    await bob.importCsv("left@x.org\nerased@x.org");
    expect(await bob.statuses()).toEqual({
      "had@x.org": "subscribed",
      "left@x.org": "unsubscribed",
      "new@x.org": "subscribed",
    });
    expect((await bob.api("GET", "/api/me/mail")).mail.commentNotices).toBe(false);
    await bob.send((await postsOf(bob)).tea);
    expect(recipients(await server.take())).toEqual(["new@x.org"]);
    await press(linkIn(had, "unsubscribe"));
    expect((await bob.statuses())["had@x.org"]).toBe("unsubscribed");
  }
});

test("no restore or undo signs up someone who has left since, and only replace returns someone removed", async () => {
  const alice = await publisher(["stays@x.org", "leaves@x.org", "removed@x.org"]);
  const archive = await archiveOf(alice);
  const bob = await publisher();
  const first = await runImport(bob, archive);
  await bob.importCsv("email,status\nleaves@x.org,unsubscribed");
  await bob.api("DELETE", `/api/me/subscribers/${(await list(bob, "q=removed"))[0].id}`);
  const standing = { "stays@x.org": "subscribed", "leaves@x.org": "unsubscribed" };
  await runImport(bob, archive);
  const replacing = await runImport(bob, archive, { mode: "replace" });
  expect(replacing.report.changes).toMatchObject([{ set: "subscribers", item: "removed@x.org" }]);
  await undo(bob, replacing);
  expect(await bob.statuses()).toEqual(standing);
  await runImport(bob, archive, { mode: "replace" });
  expect(await bob.statuses()).toEqual({ ...standing, "removed@x.org": "subscribed" });
  await undo(bob, first);
  expect(await bob.statuses()).toEqual({ "leaves@x.org": "unsubscribed" });
});

test("a masked archive shows no address, name or link, and restores nobody", async () => {
  const alice = await publisher();
  await alice.importCsv("email,name\nli.lei@qq.com,李雷");
  const archive = await archiveOf(alice, "masked");
  expect((await openArchive(archive)).data("subscribers")).toMatchObject([
    { email: "l***@qq.com", emailHash: "***", name: "***", token: "***", status: "subscribed" },
  ]);
  const bob = await publisher();
  expect((await runImport(bob, archive)).report.skipped).toMatchObject([{ item: "Subscribers" }]);
  expect(await bob.statuses()).toEqual({});
});
