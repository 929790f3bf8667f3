import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { constants } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { install } from "./install.js";
import { flagsForNode } from "./node-version.js";

const root = join(dirname(fileURLToPath(import.meta.url)), "..");

/** A checkout has the sources; the installed package has only their build. */
export const isCheckout = existsSync(join(root, "cli/main.ts"));

function fail(message) {
  console.error(`satchel: ${message}`);
  process.exit(1);
}

/** The Node that runs us if it is new enough for the Workers tools, else the one that came as a package. */
function modernNode() {
  if (flagsForNode(process.versions.node)) return process.execPath;
  const require = createRequire(import.meta.url);
  const manifest = require.resolve("node/package.json");
  const path = join(dirname(manifest), require(manifest).bin.node);
  if (existsSync(path)) return path;
  return fail(
    "this needs Node 24.15 or later. Install that, or reinstall Satchel with install scripts allowed.",
  );
}

/** npm passes a signal on to the shell that runs its script, and some shells die of it without telling us. */
function whenNpmEnds(stop) {
  if (!process.env.npm_lifecycle_event) return;
  const parent = process.ppid;
  setInterval(() => process.ppid !== parent && stop(), 100);
}

/**
 * Runs a script of this package under a new enough Node, after any install it needs, and ends as it does.
 * `tuning` has more flags and variables for that Node.
 */
export async function launch(script, args, tuning = { flags: [], env: {} }) {
  let child;
  const stop = (signal = "SIGTERM") => (child ? child.kill(signal) : process.exit(1));
  whenNpmEnds(stop);
  if (isCheckout && !(await install(root))) fail("npm could not install the packages. Its reason is above.");
  const node = modernNode();
  const flags = flagsForNode(process.versions.node) ?? [];
  child = spawn(node, [...flags, ...tuning.flags, join(root, script), ...args], {
    env: { ...tuning.env, ...process.env, PATH: `${dirname(node)}${delimiter}${process.env.PATH}` },
    // The channel closes however we end, SIGKILL included, which tells a server to stop.
    stdio: ["inherit", "inherit", "inherit", "ipc"],
  });
  for (const event of ["SIGINT", "SIGTERM", "SIGHUP", "disconnect"]) process.on(event, stop);
  child.on("error", (error) => fail(`could not start ${node}: ${error.message}`));
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}
