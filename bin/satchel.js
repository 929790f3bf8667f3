#!/usr/bin/env node
// The `satchel` command. Plain JavaScript, because any Node from 20 on must be able to start it.
import { isCheckout, launch } from "./launch.js";

// A server's Node only passes bytes on, for months. Left alone, V8 and glibc keep 100 MB more than that takes.
const lean = {
  flags: ["--optimize-for-size", "--max-semi-space-size=2", "--liftoff-only"],
  env: { MALLOC_ARENA_MAX: "1", MALLOC_MMAP_THRESHOLD_: "131072" },
};

const args = process.argv.slice(2);
await launch(isCheckout ? "cli/main.ts" : "dist/cli/main.js", args, args[0] === "serve" ? lean : undefined);
