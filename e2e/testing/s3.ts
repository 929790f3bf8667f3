import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { request as forward } from "node:http";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { AwsClient } from "aws4fetch";
import { decodeXML } from "entities";
import { until } from "../harness/until.ts";

export const keys = { accessKeyId: "satchel-tests", secretAccessKey: "a-secret-for-the-tests" };

const HOST = "s3.example.com";

export const s3Error = (response, status, code) =>
  response
    .writeHead(status)
    .end(`<?xml version="1.0"?><Error><Code>${code}</Code><Message>No</Message></Error>`);

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function startMinio() {
  const [directory, port] = [mkdtempSync(join(tmpdir(), "satchel-s3-")), await freePort()];
  const child = spawn("minio", ["server", "--quiet", "--address", `127.0.0.1:${port}`, directory], {
    stdio: "ignore",
    env: {
      PATH: process.env.PATH,
      HOME: directory,
      MINIO_ROOT_USER: keys.accessKeyId,
      MINIO_ROOT_PASSWORD: keys.secretAccessKey,
      MINIO_DOMAIN: HOST,
      MINIO_BROWSER: "off",
      MINIO_UPDATE: "off",
    },
  });
  await once(child, "spawn").catch((cause) => {
    throw new Error("These tests need MinIO's server, `minio`, on the PATH.", { cause });
  });
  process.on("exit", () => child.kill());
  const ready = `http://127.0.0.1:${port}/minio/health/cluster`;
  await until(async () => (await fetch(ready).catch(() => undefined))?.ok);
  async function stop() {
    child.kill("SIGKILL");
    await once(child, "close");
    rmSync(directory, { recursive: true, force: true });
  }
  return { port, stop };
}

/** MinIO on loopback. A site reaches it as `endpoint`, through `outside`. */
export async function startS3(buckets) {
  const { port, stop } = await startMinio();
  const client = new AwsClient({ ...keys, service: "s3", region: "us-east-1" });
  const direct = (path, init = {}) => client.fetch(`http://127.0.0.1:${port}/${path}`, init);
  for (const bucket of buckets) await direct(bucket, { method: "PUT" });

  const pass = ({ method, url: path, headers }, body) =>
    new Promise((resolve, reject) => {
      const onward = forward({ host: "127.0.0.1", port, method, path, headers }, async (answer) =>
        resolve({ status: answer.statusCode, headers: answer.headers, body: await buffer(answer) }),
      );
      onward.on("error", reject).end(body);
    });

  const s3 = {
    endpoint: `https://${HOST}`,
    /** `METHOD host/path?query` of each request. */
    seen: [],
    /** Gets `{request, response, pass}` first, and answers truthy if it has dealt with the request. */
    fault: undefined,
    direct,
    async outside(request, response) {
      const body = await buffer(request);
      s3.seen.push(`${request.method} ${request.headers.host}${request.url}`);
      if (await s3.fault?.({ request, response, pass: () => pass(request, body) })) return;
      const answer = await pass(request, body);
      response.writeHead(answer.status, answer.headers).end(answer.body);
    },
    async list(bucket) {
      const listing = await (await direct(bucket)).text();
      return [...listing.matchAll(/<Key>(.*?)<\/Key>/g)].map(([, key]) => decodeXML(key));
    },
    stop,
  };
  return s3;
}
