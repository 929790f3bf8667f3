import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { stripVTControlCharacters } from "node:util";
import { parse } from "smol-toml";
import { Failure } from "./failure.ts";
import { inPackage } from "./package.ts";

/** The parts of wrangler.toml that name something. */
interface Config {
  name: string;
  assets: object;
  d1_databases: object[];
  r2_buckets: object[];
  queues: { producers: object[]; consumers: object[] };
}

/** wrangler.toml, for the built Worker, with the Worker and its resources named after the site. */
function configFor(name: string): object {
  const base = parse(readFileSync(inPackage("wrangler.toml"), "utf8")) as unknown as Config;
  const each = (items: object[], fields: object): object[] => items.map((item) => ({ ...item, ...fields }));
  const queue = `${name}-jobs`;
  return {
    ...base,
    name,
    main: inPackage("dist/worker/index.js"),
    no_bundle: true,
    minify: undefined,
    keep_vars: true,
    assets: { ...base.assets, directory: inPackage("dist/client") },
    d1_databases: each(base.d1_databases, { database_name: name, migrations_dir: inPackage("migrations") }),
    r2_buckets: each(base.r2_buckets, { bucket_name: name }),
    queues: {
      producers: each(base.queues.producers, { queue }),
      consumers: each(base.queues.consumers, { queue }),
    },
  };
}

/** Drives wrangler from a temporary folder, because it writes beside its configuration. */
export class Wrangler implements Disposable {
  readonly #folder = mkdtempSync(join(tmpdir(), "satchel-wrangler-"));

  constructor(name: string) {
    this.file("wrangler.json", configFor(name));
  }

  [Symbol.dispose](): void {
    rmSync(this.#folder, { recursive: true, force: true });
  }

  /** Writes a JSON file for wrangler to read, and gives its path. */
  file(name: string, content: object): string {
    const path = join(this.#folder, name);
    writeFileSync(path, JSON.stringify(content));
    return path;
  }

  /** Runs a command that talks to the user, on stderr. Gives the records it left for programs. */
  async run(...args: string[]): Promise<Record<string, unknown>[]> {
    const records = join(this.#folder, "records.jsonl");
    writeFileSync(records, "");
    const child = spawn(process.execPath, [script(), ...args], {
      cwd: this.#folder,
      env: { ...this.#environment(), WRANGLER_OUTPUT_FILE_PATH: records },
      stdio: ["inherit", 2, 2],
    });
    const [code] = await once(child, "close");
    if (code !== 0)
      throw new Failure(`wrangler ${args[0]} failed. Its reason is above. It is safe to try again.`);
    return readFileSync(records, "utf8")
      .split("\n")
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  }

  /** Runs a command for its JSON answer. */
  async ask<Answer>(...args: string[]): Promise<Answer> {
    const answer = await this.read(...args, "--json");
    // A notice, such as the one about a proxy, can stand before the JSON.
    return JSON.parse(answer.slice(answer.search(/^[[{]/m)));
  }

  /** Runs a command for what it prints. */
  async read(...args: string[]): Promise<string> {
    const child = spawn(process.execPath, [script(), ...args], {
      cwd: this.#folder,
      env: this.#environment(),
      stdio: ["ignore", "pipe", "pipe"],
    });
    const [answer, log, [code]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    if (code === 0) return answer;
    const reason = stripVTControlCharacters(log + answer)
      .replace(/\s+/g, " ")
      .trim();
    throw new Failure(`wrangler ${args[0]} failed: ${reason}`);
  }

  /** Runs SQL statements on the site's database, and gives the rows of each. `place` is wrangler's flags. */
  async query<Row>(place: string[], ...statements: string[]): Promise<Row[][]> {
    const command = `--command=${statements.join("; ")}`;
    const answers = await this.ask<{ results: Row[] }[]>("d1", "execute", "DB", ...place, command);
    return answers.map(({ results }) => results);
  }

  #environment(): NodeJS.ProcessEnv {
    return {
      WRANGLER_SEND_METRICS: "false",
      WRANGLER_HIDE_BANNER: "true",
      WRANGLER_NO_SKILLS_UPDATE_PROMPTS: "true",
      CLOUDFLARE_CF_FETCH_ENABLED: "false",
      ...process.env,
      WRANGLER_CACHE_DIR: join(this.#folder, "cache"),
    };
  }
}

function script(): string {
  return join(dirname(createRequire(import.meta.url).resolve("wrangler/package.json")), "bin/wrangler.js");
}
