import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Miniflare } from "miniflare";
import { bundleWorker } from "../cli/build/targets.ts";
import { readPlan } from "../cli/serve/plan.ts";
import { leanHeaps, type RuntimeSettings, startRuntime } from "../cli/serve/runtime.ts";
import { note } from "../cli/terminal/output.ts";
import { Account } from "../e2e/harness/account.ts";
import { type BlogSize, blogZip } from "./data.ts";
import type { Target } from "./load.ts";

const POSTS_PER_ZIP = 10_000;

/** Satchel and the bare Worker in one workerd, on an empty data folder, with one account. */
export interface BenchSite extends AsyncDisposable {
  runtime: Miniflare;
  alice: Account;
  /** A page of Satchel's, for a signed-out reader. */
  page(path: string, from?: "cache" | "database"): Target;
  barePage(path: string): Target;
}

type BenchSettings = Partial<Pick<RuntimeSettings, "variables" | "services" | "wrapper" | "objectsApart">> & {
  inspect?: boolean;
};

/** Requests go straight to workerd, for both Workers: the listener of `satchel serve` is no part of either. */
export async function startBenchSite({
  inspect,
  variables,
  ...settings
}: BenchSettings = {}): Promise<BenchSite> {
  const data = mkdtempSync(join(tmpdir(), "satchel-bench-"));
  const removeData = (): void => rmSync(data, { recursive: true, force: true, maxRetries: 3 });
  // It can hold gigabytes, so it goes after Ctrl+C too.
  process.on("exit", removeData);
  await bundleWorker("bench/bare.tsx", data);
  const { compatibilityDate, r2Buckets } = readPlan().worker;
  const bare = {
    name: "bare",
    routes: ["bare/*"],
    compatibilityDate,
    d1Databases: { DB: "bare" },
    r2Buckets,
  };
  process.env.MINIFLARE_WORKERD_V8_FLAGS = inspect ? `${leanHeaps} --expose-gc` : leanHeaps;
  const runtime = await startRuntime({
    data,
    variables: { SIGNUP: "open", ...variables },
    ...settings,
    miniflare: {
      inspectorPort: inspect ? 0 : undefined,
      handleStructuredLogs: ({ level, message }) => level === "error" && note(message),
      workers: [
        { ...bare, modulesRoot: data, modules: [{ type: "ESModule", path: join(data, "index.js") }] },
      ],
    },
  });
  const address = await runtime.ready;
  return {
    runtime,
    alice: await Account.register(address.origin, "alice"),
    page: (path, from = "database") => ({
      address,
      path,
      headers: from === "cache" ? undefined : { "Cache-Control": "no-cache" },
    }),
    barePage: (path) => ({ address, path, headers: { Host: "bare" } }),
    async [Symbol.asyncDispose]() {
      await runtime.dispose();
      process.off("exit", removeData);
      removeData();
    },
  };
}

export async function importZip(account: Account, zip: Uint8Array, size: BlogSize): Promise<void> {
  const task = await account.import("blog.zip", zip);
  const { posts, media } = task.report?.created ?? {};
  if (posts !== size.posts || media !== (size.photos ?? 0)) {
    throw new Error(`The import did not make the whole blog: ${JSON.stringify(task).slice(0, 1000)}`);
  }
}

/** Gives the account this many posts, by import. */
export async function addPosts(account: Account, total: number, postCharacters: number): Promise<void> {
  for (let from = 0; from < total; from += POSTS_PER_ZIP) {
    const size = { posts: Math.min(POSTS_PER_ZIP, total - from), postCharacters, from };
    await importZip(account, blogZip(size), size);
  }
}

export async function addPhotos(
  account: Account,
  count: number,
  make: (seed: number) => Uint8Array,
): Promise<void> {
  const seeds = Array.from({ length: count }).keys();
  const uploader = async (): Promise<void> => {
    for (const seed of seeds) await account.upload(`photo-${seed}.jpg`, make(seed));
  };
  await Promise.all([uploader(), uploader(), uploader()]);
}
