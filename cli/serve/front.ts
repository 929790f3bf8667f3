import { once } from "node:events";
import { createServer, type IncomingMessage, request, type Server, type ServerResponse } from "node:http";
import { limits } from "#core/limits.ts";
import { MINUTE, SECOND } from "#core/units.ts";
import { Failure, systemCode } from "../failure.ts";
import { freshAgent, pooledAgent } from "./agent.ts";
import { diskRefusal, type FreeBytes, sendsFile, shortOf } from "./disk.ts";
import { forwardedHeaders, forwardedPath, hopByHop } from "./forwarded.ts";

export interface FrontSettings {
  host: string;
  port: number;
  /** The public origin, when a reverse proxy stands before us. */
  origin?: string;
  /** Without it, the disk is not watched. */
  freeBytes?: FreeBytes;
}

const LINGER_MS = 30 * SECOND;
const DISK_CHECK_MS = 200;

function answerUnavailable(response: ServerResponse): void {
  const error = { code: "UNAVAILABLE", message: "The site is restarting. Try again in a moment." };
  response.writeHead(503, { "Content-Type": "application/json", "Retry-After": "1" });
  response.end(JSON.stringify({ error }));
}

function answerDiskFull(response: ServerResponse, message: string): void {
  response.writeHead(507, { "Content-Type": "application/json", "Cache-Control": "no-store" });
  response.end(JSON.stringify({ error: { code: "DISK_FULL", message } }));
}

/** Many clients read no answer until they have sent everything, so one refused in mid-upload gets time to. */
function discardRest(incoming: IncomingMessage): void {
  incoming.unpipe().resume();
  setTimeout(() => incoming.complete || incoming.destroy(), LINGER_MS).unref();
}

/** Answers in the runtime's place when the disk has no room for the request, now or while its file arrives. */
function guardDisk(incoming: IncomingMessage, response: ServerResponse, freeBytes: FreeBytes): void {
  const refusal = diskRefusal(incoming, freeBytes, Number(incoming.headers["content-length"] ?? 0));
  if (refusal) {
    answerDiskFull(response, refusal);
    discardRest(incoming);
  } else if (sendsFile(incoming)) {
    const watch = setInterval(() => {
      const late = !response.headersSent && diskRefusal(incoming, freeBytes);
      if (late) answerDiskFull(response, late);
    }, DISK_CHECK_MS);
    response.on("close", () => clearInterval(watch));
  }
}

interface Surroundings {
  runtime: URL;
  origin?: URL;
  freeBytes: FreeBytes;
}

function relay(incoming: IncomingMessage, response: ServerResponse, around: Surroundings): void {
  const { runtime, origin, freeBytes } = around;
  const hasBody = Number(incoming.headers["content-length"]) > 0 || "transfer-encoding" in incoming.headers;
  const isRead = !hasBody && (incoming.method === "GET" || incoming.method === "HEAD");
  const outgoing = request({
    agent: isRead ? pooledAgent : freshAgent,
    host: runtime.hostname,
    port: runtime.port,
    method: incoming.method,
    path: forwardedPath(incoming.url ?? "/"),
    headers: forwardedHeaders(incoming.socket.remoteAddress ?? "", incoming.headers, origin),
  });
  let isAnswered = false;
  outgoing.on("response", (answer) => {
    isAnswered = true;
    const hasFailed = (answer.statusCode ?? 0) >= 500;
    const cause = hasFailed && shortOf(limits.diskLeastBytes, incoming, freeBytes);
    if (cause && !response.headersSent) answerDiskFull(response, cause);
    if (response.headersSent) return void answer.destroy();
    const headers = answer.rawHeaders.filter(
      (_, index, all) => !hopByHop.test(all[index - (index % 2)] ?? ""),
    );
    // PicGo never ends its request, so it does not exit, and Typora does not go on, until the connection closes.
    if (incoming.headers["content-type"]?.startsWith("multipart/")) headers.push("Connection", "close");
    response.writeHead(answer.statusCode ?? 502, headers);
    answer.on("error", () => response.destroy()).pipe(response);
  });
  outgoing.on("error", () => {
    if (response.headersSent || response.destroyed) return;
    // workerd closed the pooled connection just as we took it.
    if (outgoing.reusedSocket) relay(incoming, response, around);
    else answerUnavailable(response);
  });
  response.on("close", () => {
    if (response.writableFinished && outgoing.writableEnded && isAnswered) return;
    outgoing.destroy();
    discardRest(incoming);
  });
  // The headers go at once, so that the Worker can refuse a declared size before any of it has come.
  if (hasBody) incoming.pipe(outgoing).flushHeaders();
  else outgoing.end();
}

function listenFailure(error: unknown, { host, port }: FrontSettings): unknown {
  switch (systemCode(error)) {
    case "EADDRINUSE":
      return new Failure(
        `Port ${port} is already in use. Stop what is using it, or choose another with --port.`,
      );
    case "EACCES":
      return new Failure(`This user may not listen on port ${port}. Choose one above 1023 with --port.`);
    case "EADDRNOTAVAIL":
    case "ENOTFOUND":
    case "EAI_AGAIN":
      return new Failure(`${host} is not an address of this machine. Check --host.`);
    default:
      return error;
  }
}

/**
 * The listener that visitors reach. Miniflare's own believes whatever a request says of its address, and has
 * helper routes, so it stays on a private port behind this one. Requests wait until the runtime is there.
 */
export async function openFront(settings: FrontSettings, runtime: () => Promise<URL>): Promise<Server> {
  const origin = settings.origin === undefined ? undefined : new URL(settings.origin);
  const { freeBytes = () => Number.POSITIVE_INFINITY } = settings;
  // An upload may take long, and a proxy's idle connections must time out before ours do.
  const timeouts = { headersTimeout: MINUTE, requestTimeout: 60 * MINUTE, keepAliveTimeout: 130 * SECOND };
  const server = createServer(timeouts, (incoming, response) => {
    runtime()
      .then((address) => {
        guardDisk(incoming, response, freeBytes);
        if (!response.headersSent) relay(incoming, response, { runtime: address, origin, freeBytes });
      })
      .catch(() => answerUnavailable(response));
  });
  await once(server.listen(settings.port, settings.host), "listening").catch((error: unknown) => {
    throw listenFailure(error, settings);
  });
  return server;
}
