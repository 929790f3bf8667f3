import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { gzipSync, zipSync } from "fflate";
import { fillAccount } from "#core/api/testing/fill-account.ts";
import { startSite } from "../harness/index.ts";
import { interfaceOf } from "./interface.ts";

// Usage: node e2e/upgrades/freeze.ts VERSION
// Keeps what a user of this release would have stored and programmed against, for every later release to honour.

export const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");

export function migrationHashes() {
  const names = readdirSync("migrations").filter((name) => name.endsWith(".sql"));
  return Object.fromEntries(names.map((name) => [name, sha256(readFileSync(join("migrations", name)))]));
}

async function freeze(version) {
  const site = await startSite();
  try {
    const alice = await site.signUp("alice");
    const { token } = await fillAccount(alice, site);
    const facts = { token: token.token, password: alice.password, migrations: migrationHashes() };
    const files = {
      "archive.zip": await alice.archive("raw"),
      "facts.json": Buffer.from(JSON.stringify(facts)),
    };
    const promised = gzipSync(JSON.stringify(await interfaceOf(site)));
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
