import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { MINUTE } from "#core/units.ts";
import { Failure } from "../failure.ts";
import { lock } from "../lock.ts";
import { inPackage, isCheckout } from "../package.ts";
import { type TargetName, targets } from "./targets.ts";

const siteTargets = ["worker", "client", "runtime"] as const;

const testOnly = /\.test\.tsx?$|(^|[\\/])(testing|fixtures)[\\/]/;

function filesIn(source: string): string[] {
  if (!existsSync(inPackage(source))) return [];
  if (statSync(inPackage(source)).isFile()) return [source];
  return readdirSync(inPackage(source), { recursive: true, encoding: "utf8" })
    .map((name) => join(source, name))
    .filter((path) => !testOnly.test(path) && statSync(inPackage(path), { throwIfNoEntry: false })?.isFile())
    .sort();
}

function fingerprint(sources: readonly string[]): string {
  const hash = createHash("sha256");
  for (const path of [...sources, "cli/build", "package-lock.json"].flatMap(filesIn)) {
    hash.update(`${path}\0`).update(readFileSync(inPackage(path)));
  }
  return hash.digest("hex");
}

const stampOf = (name: TargetName): string => inPackage("dist", `${name}.stamp`);

function isCurrent(name: TargetName, sources: string = fingerprint(targets[name].sources)): boolean {
  const stamp = stampOf(name);
  return existsSync(inPackage("dist", name)) && existsSync(stamp) && readFileSync(stamp, "utf8") === sources;
}

async function buildIfChanged(name: TargetName): Promise<boolean> {
  const { sources, make } = targets[name];
  const [output, stamp] = [inPackage("dist", name), stampOf(name)];
  const current = fingerprint(sources);
  if (isCurrent(name, current)) return false;
  rmSync(stamp, { force: true });
  rmSync(output, { force: true, recursive: true });
  mkdirSync(output);
  await make(output).catch((error: Error) => {
    console.error(error.message);
    throw new Failure(`The ${name} does not build. The reason is above.`);
  });
  writeFileSync(stamp, current);
  return true;
}

/** Brings the folders in `dist/` up to date with their sources, and says whether any was behind. */
export async function build(names: readonly TargetName[] = siteTargets): Promise<boolean> {
  if (!isCheckout) return false;
  const release = await lock(inPackage("dist/build.lock"), 10 * MINUTE);
  if (!release) throw new Failure("Another build in this checkout has not finished in ten minutes.");
  try {
    let changed = false;
    for (const name of names) changed = (await buildIfChanged(name)) || changed;
    return changed;
  } finally {
    release();
  }
}

/** Builds the site in a process of its own, so that a server does not hold the build tools in memory for good. */
export async function buildApart(): Promise<void> {
  if (!isCheckout || siteTargets.every((name) => isCurrent(name))) return;
  const script = [...process.execArgv, inPackage("cli/build/main.ts"), ...siteTargets];
  const child = spawn(process.execPath, script, { stdio: ["ignore", 2, 2] });
  const stop = (): void => void child.kill();
  process.once("exit", stop);
  const [code] = await once(child, "close");
  process.off("exit", stop);
  if (code !== 0) throw new Failure("Satchel does not build. The reason is above.");
}
