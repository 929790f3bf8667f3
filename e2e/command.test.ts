import { expect, test } from "vitest";
import { packageRoot } from "../cli/package.ts";
import { run, satchel, suiteFolder } from "./harness/suite.ts";

const folder = suiteFolder();

test("every command has help with an example", async () => {
  const names = [...(await satchel(["--help"])).stdout.matchAll(/^ {2}([a-z-]+) \[options\]/gm)].map(
    (match) => match[1],
  );
  expect(names.toSorted()).toEqual([
    "backup",
    "deploy",
    "doctor",
    "dump",
    "import",
    "publish",
    "reset-password",
    "serve",
    "verify",
  ]);
  for (const name of names) {
    const example = new RegExp(`Examples?:\\n  .*satchel ${name}`);
    expect(await satchel([name, "--help"])).toEqual({
      code: 0,
      stdout: expect.stringMatching(example),
      stderr: "",
    });
  }
});

test.each([
  [["serve", "--port", "80x"], "whole number"],
  [["serve", "--signup", "maybe"], "invite, open"],
  [["serve", "--origin", "blog.example"], "https://"],
  [["deploy", "--domain", "blog.example/path"], "domain alone"],
  [["sevre"], "Did you mean serve?"],
])("%j is a usage error", async (args, message) => {
  expect(await satchel(args)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(message) });
});

test("through npm, a path is the caller's and stdout holds only the result", async () => {
  const args = ["reset-password", "alice", "--data", "here", "--json"];
  const ran = await run(["npm", "--prefix", packageRoot, "run", "-s", "satchel", "--", ...args], {
    cwd: folder,
  });
  expect(ran.code).toBe(1);
  expect(JSON.parse(ran.stdout).error.message).toContain(`${folder}/here`);
});
