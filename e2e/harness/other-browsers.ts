// Debian's own WebKit and Firefox, which Playwright cannot drive. WebKit speaks WebDriver over HTTP, and
// Firefox takes the same commands over its Marionette socket.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { connect } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Json } from "./account.ts";
import { startMock } from "./mock.ts";
import { until } from "./until.ts";

/** The commands in use: each one's name in Marionette, and its path in WebDriver. */
const paths = { Navigate: "url", ExecuteScript: "execute/sync", PerformActions: "actions" };

export interface OtherBrowser extends AsyncDisposable {
  send(command: keyof typeof paths, parameters: object): Promise<Json>;
  /** The folder that downloads go to. */
  downloads: string;
}

interface Surroundings {
  home: string;
  downloads: string;
  /** A proxy that refuses everything. All but loopback is sent to it. */
  proxy: URL;
  /** Starts a program that is ended, with its children, along with the browser. */
  start(program: string, args: string[]): Promise<void>;
  stack: AsyncDisposableStack;
}

async function startWith(
  open: (around: Surroundings) => Promise<OtherBrowser["send"]>,
): Promise<OtherBrowser> {
  await using stack = new AsyncDisposableStack();
  const home = mkdtempSync(join(tmpdir(), "satchel-browser-"));
  stack.defer(() => rmSync(home, { recursive: true, force: true, maxRetries: 5 }));
  const downloads = join(home, "Downloads");
  mkdirSync(downloads);
  const refuser = stack.adopt(await startMock((_, response) => response.writeHead(403).end()), (mock) =>
    mock.stop(),
  );

  async function start(program: string, args: string[]): Promise<void> {
    const env = { PATH: process.env.PATH, HOME: home, TMPDIR: home, LANG: "C.UTF-8", NO_AT_BRIDGE: "1" };
    const child = spawn(program, args, { env, cwd: home, detached: true, stdio: "ignore" });
    await once(child, "spawn").catch(() => {
      throw new Error(`${program} is not installed. .ci/run names the Debian packages that the tests need.`);
    });
    const exited = once(child, "exit");
    cleanUp.defer(async () => {
      if (child.exitCode === null) process.kill(-(child.pid as number), "SIGTERM");
      await exited;
    });
  }

  const cleanUp = stack.use(new AsyncDisposableStack());
  const send = await open({ home, downloads, proxy: new URL(refuser.url), start, stack: cleanUp });
  const kept = stack.move();
  return { send, downloads, [Symbol.asyncDispose]: () => kept.disposeAsync() };
}

export function startWebKit(): Promise<OtherBrowser> {
  return startWith(async ({ home, downloads, proxy, start, stack }) => {
    // WebKit asks the desktop's settings where downloads go.
    mkdirSync(join(home, ".config"));
    writeFileSync(join(home, ".config/user-dirs.dirs"), `XDG_DOWNLOAD_DIR="${downloads}"\n`);
    const spare = await startMock(() => {});
    await spare.stop();
    await start("xvfb-run", [
      "-a",
      "-s",
      "-screen 0 1280x900x24",
      "WebKitWebDriver",
      `--port=${new URL(spare.url).port}`,
    ]);
    await until(() =>
      fetch(`${spare.url}/status`).then(
        ({ ok }) => ok,
        () => false,
      ),
    );

    async function call(method: string, path: string, body?: object): Promise<Json> {
      const response = await fetch(spare.url + path, { method, body: JSON.stringify(body) });
      const { value } = (await response.json()) as Json;
      if (!response.ok) throw new Error(`${path}: ${JSON.stringify(value)}`);
      return value;
    }
    const blocking = {
      proxyType: "manual",
      httpProxy: proxy.host,
      sslProxy: proxy.host,
      noProxy: ["localhost"],
    };
    const { sessionId } = await call("POST", "/session", {
      capabilities: { alwaysMatch: { proxy: blocking } },
    });
    stack.defer(() => call("DELETE", `/session/${sessionId}`).catch(() => {}));
    return (command, parameters) => call("POST", `/session/${sessionId}/${paths[command]}`, parameters);
  });
}

/** Marionette's messages are `LENGTH:JSON`. */
async function* messagesFrom(socket: AsyncIterable<Buffer>): AsyncGenerator<Json> {
  let buffer = Buffer.alloc(0);
  for await (const chunk of socket) {
    buffer = Buffer.concat([buffer, chunk]);
    for (let colon = buffer.indexOf(":"); colon > 0; colon = buffer.indexOf(":")) {
      const end = colon + 1 + Number(buffer.toString("ascii", 0, colon));
      if (buffer.length < end) break;
      yield JSON.parse(buffer.toString("utf8", colon + 1, end));
      buffer = buffer.subarray(end);
    }
  }
}

export function startFirefox(): Promise<OtherBrowser> {
  return startWith(async ({ home, downloads, proxy, start, stack }) => {
    const preferences = {
      "marionette.port": 0,
      "browser.download.folderList": 2,
      "browser.download.dir": downloads,
      "network.proxy.type": 1,
      "network.proxy.http": proxy.hostname,
      "network.proxy.http_port": Number(proxy.port),
      "network.proxy.ssl": proxy.hostname,
      "network.proxy.ssl_port": Number(proxy.port),
      // Firefox's own services would otherwise go around a proxy that refuses them.
      "network.proxy.failover_direct": false,
      "network.proxy.allow_bypass": false,
      "network.dns.forceResolve": "127.0.0.1",
      "network.trr.mode": 5,
      "network.connectivity-service.enabled": false,
      "network.captive-portal-service.enabled": false,
    };
    const profile = join(home, "profile");
    mkdirSync(profile);
    const lines = Object.entries(preferences).map(
      ([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`,
    );
    writeFileSync(join(profile, "user.js"), lines.join(""));
    await start("firefox-esr", ["--headless", "--marionette", "--no-remote", "--profile", profile]);
    const portFile = join(profile, "MarionetteActivePort");
    const port = await until(() => existsSync(portFile) && Number(readFileSync(portFile, "utf8")));

    const socket = stack.adopt(connect(Number(port), "127.0.0.1"), (opened) => void opened.destroy());
    const messages = messagesFrom(socket);
    // The first is a greeting.
    await messages.next();
    let id = 0;
    async function call(command: string, parameters: object): Promise<Json> {
      const message = JSON.stringify([0, ++id, `WebDriver:${command}`, parameters]);
      socket.write(`${Buffer.byteLength(message)}:${message}`);
      const [, , error, result] = (await messages.next()).value;
      if (error) throw new Error(`${command}: ${error.message}`);
      return result?.value;
    }
    await call("NewSession", {});
    return call;
  });
}
