import { createHash } from "node:crypto";
import { mkdtempDisposableSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { gzipSync, zipSync } from "fflate";
import { fillAccount } from "#core/api/testing/fill-account.ts";
import { startSite, until } from "../harness/index.ts";
import { interfaceOf } from "./interface.ts";

// Usage: node e2e/upgrades/freeze.ts VERSION
// Keeps what a user of this release would have stored and programmed against, for every later release to honour.

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

export function migrationHashes() {
  const names = readdirSync("migrations").filter((name) => name.endsWith(".sql"));
  return Object.fromEntries(names.map((name) => [name, sha256(readFileSync(join("migrations", name)))]));
}

/** What takes mail, a job or a reader to come about. */
async function liveIn(site, alice, post) {
  const look = { look: "book", accent: "#8a2b1e", customCss: ".post { color: teal }" };
  await alice.api("PATCH", "/api/me/blog", { ...look, countViews: true, newsletter: true });
  await alice.api("PATCH", `/api/me/posts/${post.id}`, { pinned: true });
  await alice.api("POST", "/api/me/subscribers/import", Buffer.from("reader@example.com"));
  await alice.api("POST", `/api/me/posts/${post.id}/send`);
  const reader = { "User-Agent": "Mozilla/5.0 (X11; Linux x86_64; rv:140.0) Gecko/20100101 Firefox/140.0" };
  await site.fetch(post.url, { headers: { ...reader, Referer: "https://example.com/" } });
  const oldBlog = {
    "_config.yml": Buffer.from("title: Old"),
    "_posts/2020-01-02-moved-in.md": Buffer.from("---\ntitle: Moved in\ntags: [old]\n---\nFrom Jekyll."),
  };
  await alice.import("old.zip", zipSync(oldBlog));
  await until(async () => (await alice.api("GET", "/api/me/stats")).views > 0);
  await alice.api("POST", "/api/me/backups/run");
  const isOver = ({ status }) => status === "succeeded";
  await until(async () => (await alice.api("GET", "/api/me/tasks")).items.every(isOver));
}

async function freeze(version) {
  using mail = mkdtempDisposableSync(join(tmpdir(), "satchel-mail-"));
  const site = await startSite({ args: ["--signup", "open", "--mail-dir", mail.path] });
  try {
    const alice = await site.signUp("alice");
    const { token, post } = await fillAccount(alice, site);
    await liveIn(site, alice, post);
    const facts = { token: token.token, password: alice.password, migrations: migrationHashes() };
    const files = {
      "archive.zip": await alice.archive("raw"),
      "facts.json": Buffer.from(JSON.stringify(facts)),
    };
    const promised = gzipSync(Buffer.from(JSON.stringify(await interfaceOf(site))));
    writeFileSync(join(import.meta.dirname, "fixtures", `${version}.json.gz`), promised, { flag: "wx" });
    await site.halt();
    for (const entry of readdirSync(site.data, { recursive: true, withFileTypes: true })) {
      const path = join(entry.parentPath, entry.name);
      if (entry.isFile()) files[`data/${relative(site.data, path)}`] = readFileSync(path);
    }
    writeFileSync(join(import.meta.dirname, "fixtures", `${version}.zip`), zipSync(files, { level: 9 }), {
      flag: "wx",
    });
  } finally {
    await site.stop();
  }
}

if (import.meta.main) await freeze(process.argv[2]);
