import { rmSync } from "node:fs";
import { join } from "node:path";
import {
  convertV4MiniflareOptions,
  Log,
  LogLevel,
  Miniflare,
  Response,
  type V4ModuleDefinition,
  type V4ServiceDesignator,
  type V4SharedOptions,
  type V4WorkerOptions,
} from "miniflare";
import { MiB } from "#core/units.ts";
import { inPackage, packageRoot } from "../package.ts";
import { note } from "../terminal/output.ts";
import { freeBytesIn } from "./disk.ts";
import { isOfAnotherVersion, migrate } from "./migrate.ts";
import { readPlan } from "./plan.ts";

type MiniflareOptions = V4SharedOptions & { workers: V4WorkerOptions[] };

export interface RuntimeSettings {
  data: string;
  /** The Worker's variables. */
  variables: Record<string, string>;
  /** `host:port` of a plain HTTP server that is sent all of the Worker's own requests. */
  outbound?: string;
  /** More of the Worker's service bindings. */
  services?: Record<string, V4ServiceDesignator>;
  /** For development: a module that wraps the Worker. */
  wrapper?: string;
  /** For the benchmark: the Durable Objects run in an isolate of their own, so that the Worker can be profiled alone. */
  objectsApart?: boolean;
  /** For the benchmark: more options, and Workers to run beside ours. */
  miniflare?: MiniflareOptions;
}

/**
 * V8 lets each of workerd's many heaps grow as if it had the machine to itself, and each dead object there
 * holds native memory that V8 does not count. Collecting early fits them into a 1 GB server.
 */
export const leanHeaps =
  "--optimize-for-size --max-semi-space-size=2 --initial-old-space-size=6 --heap-growing-percent=20";

/** workerd checks each address after DNS, so a name that resolves to a private one is refused too. */
function outside(address: string | undefined): V4ServiceDesignator {
  if (address) return { external: { address, http: { forwardedProtoHeader: "X-Forwarded-Proto" } } };
  return { network: { allow: ["public"], tlsOptions: { trustBrowserCas: true } } };
}

/** A log that nobody reads is dropped, rather than left to fill the memory. */
function log(message: string): void {
  // workerd says this at each start because of `leanHeaps`. It only means that it compiles its own scripts afresh.
  if (message.includes("bootstrap compile cache failed its compatibility check")) return;
  if (process.stderr.writableLength < MiB) note(...message.split("\n"));
}

function withObjectsApart(worker: V4WorkerOptions): V4WorkerOptions[] {
  const bindings = Object.entries(worker.durableObjects ?? {}).map(([name, object]) => [
    name,
    { ...(object as object), scriptName: "objects" },
  ]);
  return [
    { ...worker, durableObjects: Object.fromEntries(bindings) },
    { ...worker, name: "objects", queueConsumers: undefined },
  ];
}

function workersFor({
  data,
  variables,
  services,
  outbound,
  wrapper,
  objectsApart,
}: RuntimeSettings): V4WorkerOptions[] {
  const { assets, ...worker } = readPlan().worker;
  const common = { rootPath: packageRoot, compatibilityDate: worker.compatibilityDate };
  const folder = inPackage("dist/worker");
  const freeBytes = freeBytesIn(data);
  const modules: V4ModuleDefinition[] = [{ type: "ESModule", path: join(folder, "index.js") }];
  if (wrapper) modules.unshift({ type: "ESModule", path: join(folder, "wrapper.js"), contents: wrapper });
  const satchel: V4WorkerOptions = {
    ...worker,
    ...common,
    name: "satchel",
    modulesRoot: folder,
    modules,
    // Miniflare's cache is a folder that only grows. With one copy of the Worker, its own memory is cache enough.
    cacheAPI: false,
    bindings: { ...worker.bindings, SELF_HOSTED: "yes", ...variables },
    serviceBindings: { ASSETS: "assets", DISK: () => new Response(String(freeBytes())), ...services },
    outboundService: "outbound",
  };
  return [
    ...(objectsApart ? withObjectsApart(satchel) : [satchel]),
    // Miniflare puts two more Workers before one that has assets. Ours always runs first, so it can spare them.
    { ...common, name: "assets", modules: true, script: "export default {};", assets },
    // Miniflare takes only a Worker as the way out, and only a binding can be a restricted network.
    {
      ...common,
      name: "outbound",
      modules: true,
      script: "export default { fetch: (request, env) => env.OUTSIDE.fetch(request) };",
      serviceBindings: { OUTSIDE: outside(outbound) },
    },
  ];
}

async function startMigrated(state: string, options: MiniflareOptions): Promise<Miniflare> {
  const runtime = new Miniflare(
    convertV4MiniflareOptions({
      host: "127.0.0.1",
      port: 0,
      cf: false,
      log: new Log(LogLevel.WARN),
      logRequests: false,
      handleStructuredLogs: ({ message }) => log(message),
      resourcePersistencePath: state,
      ...options,
    }),
  );
  try {
    await migrate(runtime, readPlan().migrations);
    return runtime;
  } catch (error) {
    await runtime.dispose().catch(() => {});
    throw error;
  }
}

/** Starts the built Worker in workerd, on a loopback port of its own, with its database up to date. */
export async function startRuntime(settings: RuntimeSettings): Promise<Miniflare> {
  // Where `wrangler --persist-to DATA` looks.
  const state = join(settings.data, "v3");
  // Satchel 0.1.0 cached pages here.
  rmSync(join(state, "cache"), { recursive: true, force: true });
  process.env.MINIFLARE_WORKERD_V8_FLAGS ??= leanHeaps;
  const { migrations, worker } = readPlan();
  // A job left half done goes on as soon as the Worker starts, so the database is dealt with first, without it.
  if (isOfAnotherVersion(settings.data, migrations)) {
    const { compatibilityDate, d1Databases } = worker;
    const databaseOnly = { modules: true, script: "export default {};", compatibilityDate, d1Databases };
    await (await startMigrated(state, { workers: [databaseOnly] })).dispose();
  }
  const workers = [...workersFor(settings), ...(settings.miniflare?.workers ?? [])];
  return startMigrated(state, { ...settings.miniflare, workers });
}
