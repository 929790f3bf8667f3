import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { gunzipSync, unzipSync } from "fflate";
import { describe, expect, onTestFinished, test } from "vitest";
import { openArchive } from "#core/archive/testing/archive.ts";
import { Account } from "./harness/account.ts";
import { startSite } from "./harness/index.ts";
import { suiteFolder } from "./harness/suite.ts";
import { migrationHashes, sha256 } from "./upgrades/freeze.ts";
import { breaks, interfaceOf } from "./upgrades/interface.ts";

const fixtures = join(import.meta.dirname, "upgrades/fixtures");
const folder = await suiteFolder();

/** The records of an archive, but for the trash, which empties as time passes. */
function lasting(archive) {
  const trashed = archive.data("posts").flatMap((post) => (post.deletedAt ? post.id : []));
  const postOf = (set, row) =>
    set === "posts" ? row.id : row.ownerType === "post" ? row.ownerId : row.postId;
  const sets = archive.manifest.checksums.data.map(({ file }) => file.slice("data/".length, -".json".length));
  return Object.fromEntries(
    sets.map((set) => [set, [archive.data(set)].flat().filter((row) => !trashed.includes(postOf(set, row)))]),
  );
}

const titles = (archive) =>
  lasting(archive)
    .posts.map((post) => post.title)
    .sort();

const frozen = (ending) => readdirSync(fixtures).filter((name) => name.endsWith(ending));

describe.each(frozen(".zip"))("what release %s stored", (name) => {
  const files = unzipSync(readFileSync(join(fixtures, name)));
  const facts = JSON.parse(Buffer.from(files["facts.json"]).toString());

  test("was made by migrations that have not been edited since", () => {
    expect(migrationHashes()).toMatchObject(facts.migrations);
  });

  test("opens whole after every migration, and its archive restores", async () => {
    for (const [path, bytes] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, name, path)), { recursive: true });
      writeFileSync(join(folder, name, path), bytes);
    }
    const site = await startSite({ data: join(folder, name, "data") });
    onTestFinished(() => site.stop());
    const then = await openArchive(files["archive.zip"]);

    await site.api("POST", "/api/auth/login", { login: "alice", password: facts.password });
    const alice = new Account(site.url, "alice");
    alice.headers.Authorization = `Bearer ${facts.token}`;
    expect(lasting(await openArchive(await alice.archive("raw")))).toMatchObject(lasting(then));
    for (const upload of then.data("mediaAssets")) {
      expect(sha256(await (await alice.fetch(upload.url)).bytes())).toBe(upload.sha256);
    }
    const [found] = (await site.api("GET", "/api/search?q=post+body")).items;
    expect(await (await site.fetch(found.url)).text()).toContain("post body 你好");

    const bob = await site.signUp("bob");
    expect(await bob.import("archive.zip", files["archive.zip"])).toMatchObject({ status: "succeeded" });
    const restored = await openArchive(await bob.archive("raw"));
    expect(titles(restored)).toEqual(titles(then));
    expect(restored.data("quickNote").content).toBe(then.data("quickNote").content);
    const uploads = (archive) => archive.data("mediaAssets").map((upload) => upload.sha256);
    expect(uploads(restored)).toEqual(uploads(then));
  });
});

test("programs written against any release's routes and flags still work", async () => {
  const site = await startSite();
  onTestFinished(() => site.stop());
  const now = await interfaceOf(site);
  const released = frozen(".json.gz").map((name) =>
    JSON.parse(Buffer.from(gunzipSync(readFileSync(join(fixtures, name)))).toString()),
  );
  expect(released.map((before) => breaks(before, now))).toEqual(frozen(".zip").map(() => []));

  const broken = structuredClone(now);
  const { post } = broken.paths["/api/me/posts"];
  broken.commands.backup.flags = broken.commands.backup.flags.filter((flag) => flag !== "--masked");
  post.requestBody.content["application/json"].schema.properties.status.enum.pop();
  delete post.responses[201].content["application/json"].schema.properties.post.properties.url;
  expect(breaks(now, broken)).toEqual([
    "satchel backup --masked",
    "post /api/me/posts body.status: values",
    "post /api/me/posts 201.post.url: gone",
  ]);
});
