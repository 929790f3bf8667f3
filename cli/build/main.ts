import { build } from "./build.ts";

// Every target, or only those that the arguments name.
const asked = process.argv.slice(2);
const all = ["worker", "client", "runtime", "cli"] as const;
await build(all.filter((name) => asked.length === 0 || asked.includes(name)));
