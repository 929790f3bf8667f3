import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Account, Visitor } from "./account.ts";
import { type RunOptions, satchelCommand } from "./command.ts";
import { type Mock, type MockHandler, startMock } from "./mock.ts";

export interface SiteOptions extends RunOptions {
  /** Flags for `satchel serve`. The default is `--signup open`. */
  args?: string[];
  /** A data folder that outlives the site. The default is a temporary one. */
  data?: string;
  /** Answers the Worker's own requests, whichever host they name. The default answers 502. */
  outside?: MockHandler;
  /** The program and its first arguments. The default is this checkout's `satchel`. */
  command?: string[];
}

const running = new Set<ChildProcess>();
process.on("exit", () => {
  for (const child of running) child.kill();
});

/** A real `satchel serve`, on a free port. As a `Visitor` it calls the API signed out. */
export class Site extends Visitor {
  readonly data: string;
  /** All that the server has printed since it last started. */
  output = "";
  readonly #options: SiteOptions;
  readonly #outside: Mock;
  #child?: ChildProcess;

  constructor(options: SiteOptions, outside: Mock) {
    super("");
    this.#options = options;
    this.#outside = outside;
    this.data = options.data ?? mkdtempSync(join(tmpdir(), "satchel-data-"));
  }

  /** The link that makes the first account, when the server printed one. */
  get setupLink(): string | undefined {
    return /\S+\/register\S*/.exec(this.output)?.[0];
  }

  /** The id that all of the server's processes share. */
  get processGroup(): number {
    return Number(this.#child?.pid);
  }

  /** Starts the server, on the same data and port as before if it has run before. */
  async start(args: string[] = this.#options.args ?? ["--signup", "open"]): Promise<void> {
    const port = this.url ? new URL(this.url).port : "0";
    const [program = "", ...first] = this.#options.command ?? satchelCommand;
    const child = spawn(program, [...first, "serve", "--port", port, "--data", this.data, ...args], {
      cwd: this.#options.cwd,
      env: { ...process.env, ...this.#options.env, SATCHEL_OUTBOUND: new URL(this.#outside.url).host },
      // In a group of its own, so that `kill` reaches workerd too. It stops when the channel closes.
      detached: true,
      stdio: ["ignore", "pipe", "pipe", "ipc"],
    });
    this.#child = child;
    running.add(child);
    this.output = "";
    this.url = await new Promise((resolve, reject) => {
      for (const stream of [child.stdout, child.stderr]) {
        stream?.setEncoding("utf8").on("data", (text: string) => {
          if (process.env.SATCHEL_TEST_LOG) process.stderr.write(text);
          this.output += text;
          const address = /running at (\S+)\n/.exec(text)?.[1];
          if (address) resolve(address);
        });
      }
      child.on("close", () => {
        running.delete(child);
        reject(new Error(`The server ended before it was ready:\n${this.output}`));
      });
    });
  }

  /** Stops the server as an operator would, and keeps its data. */
  async halt(signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
    await this.#end((child) => child.kill(signal));
  }

  /** Kills every process of the server at once, as a power cut would. */
  async kill(): Promise<void> {
    await this.#end((child) => process.kill(-Number(child.pid), "SIGKILL"));
  }

  async restart(args?: string[]): Promise<void> {
    await this.halt();
    await this.start(args);
  }

  /** Stops the server for good, and removes its temporary data. */
  async stop(): Promise<void> {
    await this.halt();
    await this.#outside.stop();
    if (!this.#options.data) rmSync(this.data, { recursive: true, force: true, maxRetries: 5 });
  }

  /** Makes an account, with the printed link if it is the first. The first is the admin. */
  async signUp(username: string, invite?: string): Promise<Account> {
    const setup = URL.parse(this.setupLink ?? "")?.searchParams.get("invite") ?? undefined;
    return Account.register(this.url, username, invite ?? setup);
  }

  async #end(signal: (child: ChildProcess) => void): Promise<void> {
    const child = this.#child;
    if (!child || !running.has(child)) return;
    const closed = once(child, "close");
    signal(child);
    await closed;
  }
}

export async function startSite(options: SiteOptions = {}): Promise<Site> {
  const outside = await startMock(options.outside ?? ((_, response) => response.writeHead(502).end()));
  const site = new Site(options, outside);
  await site.start().catch(async (error: unknown) => {
    await site.stop();
    throw error;
  });
  return site;
}
