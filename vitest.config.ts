import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseArgs } from "node:util";
import { parse } from "smol-toml";
import { defineConfig, type TestProjectInlineConfiguration } from "vitest/config";

// The tests start Node hundreds of times, and compiling the same packages is a third of each start.
process.env.NODE_COMPILE_CACHE ??= join(import.meta.dirname, "node_modules/.cache/node");

// Packages of many small files, which workerd would otherwise ask Vite for one at a time.
const manyFiled = [
  "drizzle-orm",
  "drizzle-orm/d1",
  "drizzle-orm/sqlite-core",
  "zod",
  "@hono/zod-openapi",
  "hono",
  "hono/cookie",
  "yaml",
  "chardet",
  "parse5",
  "htmlparser2",
  "hast-util-from-parse5",
  "hast-util-to-html",
  "hast-util-to-mdast",
  "mdast-util-to-markdown",
  "mdast-util-gfm-table",
  "mdast-util-from-markdown",
  "mdast-util-mdx",
  "micromark-extension-mdx",
  "markdown-it",
  "smol-toml",
  "jsonc-parser",
  "mime",
  "@simplewebauthn/server",
  "@simplewebauthn/server/helpers",
];

/** `npm run test:slow` takes the files named `*.slow.test.ts`, and `npm test` the others. */
function testsIn(folders: string, slow: boolean): { include: string[]; exclude: string[] } {
  const slowOnes = `${folders}/**/*.slow.test.{ts,tsx}`;
  return slow
    ? { include: [slowOnes], exclude: [] }
    : { include: [`${folders}/**/*.test.{ts,tsx}`], exclude: [slowOnes] };
}

/** The tests' tools bring an older wrangler, which warns of the settings for logs and then looks online for an update. */
function configForTests(): string {
  const { observability, assets, ...config } = parse(readFileSync("wrangler.toml", "utf8"));
  const here = (path: string): string => join(import.meta.dirname, path);
  const file = here("node_modules/.cache/wrangler-for-tests.json");
  const paths = {
    main: here("worker/index.ts"),
    assets: { ...(assets as object), directory: here("dist/client") },
  };
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify({ ...config, ...paths }));
  return file;
}

async function workerProject(slow: boolean): Promise<TestProjectInlineConfiguration> {
  const { cloudflareTest, readD1Migrations } = await import("@cloudflare/vitest-pool-workers");
  return {
    extends: true,
    plugins: [
      cloudflareTest(async () => ({
        main: "worker/testing/strict-worker.ts",
        wrangler: { configPath: configForTests() },
        miniflare: { bindings: { MIGRATIONS: await readD1Migrations("migrations") } },
      })),
    ],
    test: {
      name: "worker",
      ...testsIn("worker", slow),
      globalSetup: "cli/build/global-setup.ts",
      setupFiles: "worker/testing/setup.ts",
      deps: { optimizer: { ssr: { enabled: true, include: manyFiled } } },
      // Loading the Worker takes seconds, so files share a runtime and its database.
      isolate: false,
    },
  };
}

function browserProject(slow: boolean): TestProjectInlineConfiguration {
  const { include, exclude } = testsIn("e2e", slow);
  // The tests on other people's blogs are all slow, and run only where a folder of them is named.
  (slow && process.env.SATCHEL_SAMPLES ? include : exclude).push("e2e/samples/**/*.test.ts");
  return { extends: true, test: { name: "e2e", include, exclude } };
}

/** Whether `--project` leaves the Worker's tests out. Their tools take seconds to load. */
function skipsWorker(): boolean {
  const { values } = parseArgs({ options: { project: { type: "string", multiple: true } }, strict: false });
  return values.project?.every((name) => ["core", "unit", "e2e"].includes(String(name))) ?? false;
}

export default defineConfig(async ({ mode }) => {
  const slow = mode === "slow";
  return {
    test: {
      testTimeout: 120_000,
      hookTimeout: 180_000,
      // One more than two cores, because the browser tests spend much of their time waiting.
      maxWorkers: 3,
      // Each write is logged, which would bury the report.
      onConsoleLog: (line: string) => !line.startsWith('{"level":"info"'),
      projects: [
        // Pure code, so its files can share the modules that they load.
        { extends: true, test: { name: "core", isolate: false, ...testsIn("core", slow) } },
        { extends: true, test: { name: "unit", ...testsIn("{client,cli}", slow) } },
        ...(skipsWorker() ? [] : [await workerProject(slow)]),
        browserProject(slow),
      ],
    },
  };
});
