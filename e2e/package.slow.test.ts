import { cpSync, existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { packageRoot } from "../cli/package.ts";
import { run, startSite, suiteFolder } from "./harness/suite.ts";

const folder = suiteFolder();

// As in a user's shell: the machine's own Node and npm, and nothing that `npm test` has added.
const env = {
  ...Object.fromEntries(
    Object.keys(process.env)
      .filter((name) => /^(npm_(?!config_)|INIT_CWD$|NODE_ENV$)/.test(name))
      .map((name) => [name, undefined]),
  ),
  npm_config_local_prefix: undefined,
  PATH: process.env.PATH.split(delimiter)
    .filter((path) => !path.includes("node_modules"))
    .join(delimiter),
};

async function shell(cwd: string, ...command: string[]): Promise<string> {
  const ran = await run(command, { cwd, env });
  expect(ran.code, ran.stdout + ran.stderr).toBe(0);
  return ran.stdout;
}

async function tarball(): Promise<string> {
  const name = (await shell(packageRoot, "npm", "pack", "--silent", "--pack-destination", folder)).trim();
  return join(folder, name);
}

/** A repository of the files as they are now, committed or not. */
async function gitUrl(): Promise<string> {
  const repository = join(folder, "repository");
  const files = await shell(
    packageRoot,
    "git",
    "ls-files",
    "-z",
    "--cached",
    "--others",
    "--exclude-standard",
  );
  for (const file of files.split("\0")) {
    if (file && existsSync(join(packageRoot, file))) cpSync(join(packageRoot, file), join(repository, file));
  }
  await shell(repository, "git", "init", "--quiet");
  await shell(repository, "git", "add", ".");
  await shell(
    repository,
    "git",
    "-c",
    "user.name=test",
    "-c",
    "user.email=test@example.com",
    "commit",
    "--quiet",
    "--no-gpg-sign",
    "-m",
    "Test",
  );
  return `git+${pathToFileURL(repository)}`;
}

const changeTimes = (root: string) =>
  readdirSync(root, { recursive: true }).map((path) => `${path} ${statSync(join(root, path)).mtimeMs}`);

test.concurrent.each([
  ["tarball", tarball],
  ["git URL", gitUrl],
])(
  "installed from a %s, the command runs a site whose export verifies",
  { timeout: 600_000 },
  async (kind, source) => {
    const project = join(folder, kind);
    const modules = join(project, "node_modules");
    mkdirSync(project);
    writeFileSync(join(project, "package.json"), "{}");
    await shell(project, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", await source());
    expect(["vite", "vitest", "hono", "commander"].filter((name) => existsSync(join(modules, name)))).toEqual(
      [],
    );
    const before = changeTimes(modules);

    const command = join(modules, ".bin/satchel");
    const site = await startSite({ command: [command], args: [], cwd: project, env });
    try {
      const alice = await site.signUp("alice");
      const { url } = await alice.upload("notes.txt", new TextEncoder().encode("kept"));
      const post = await alice.post({ bodyMarkdown: `Packed with [notes](${url}).` });
      expect(await (await site.fetch(post.url)).text()).toContain("Packed with");
      const script = /src="(\/assets\/.*?)"/.exec(await (await site.fetch("/login")).text())[1];
      expect((await site.fetch(script)).status).toBe(200);
      writeFileSync(join(project, "archive.zip"), await alice.archive());
    } finally {
      await site.stop();
    }
    await shell(project, command, "verify", "archive.zip");
    await shell(project, command, "deploy", "--dry-run");
    expect(changeTimes(modules)).toEqual(before);
  },
);
