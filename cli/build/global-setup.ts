import { execFileSync } from "node:child_process";
import { inPackage } from "../package.ts";
import type { TargetName } from "./targets.ts";

/** For tests that need `dist/`. In a process of its own, because vitest rewrites code that Vite copies into the client. */
export function buildForTests(...names: TargetName[]): void {
  execFileSync(process.execPath, [inPackage("cli/build/main.ts"), ...names], { stdio: "inherit" });
}

/** The Worker's tests load its sources, and need only the files that it serves. */
export const setup = (): void => buildForTests("client");
