import { createHash, createHmac } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { request as forward } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import S3rver from "@20minutes/s3rver";
import { AwsClient } from "aws4fetch";

export const keys = { accessKeyId: "S3RVER", secretAccessKey: "S3RVER" };

export const s3Error = (response, status, code) =>
  response
    .writeHead(status)
    .end(`<?xml version="1.0"?><Error><Code>${code}</Code><Message>No</Message></Error>`);

/** Signature V4, worked out apart from the library. The server puts a bucket from the host name into the path it checks. */
function isSignedAsSent({ method, url, headers }) {
  const [, scope, signed, signature] = /Credential=\w+\/(.*), SignedHeaders=(.*), Signature=(.*)/.exec(
    headers.authorization,
  );
  const [path, query = ""] = url.split("?");
  const lines = signed.split(";").map((name) => `${name}:${headers[name]}\n`);
  const request = [
    method,
    path,
    query.split("&").sort().join("&"),
    lines.join(""),
    signed,
    headers["x-amz-content-sha256"],
  ];
  const digest = createHash("sha256").update(request.join("\n")).digest("hex");
  const steps = [...scope.split("/"), ["AWS4-HMAC-SHA256", headers["x-amz-date"], scope, digest].join("\n")];
  const sign = (key, text) => createHmac("sha256", key).update(text).digest();
  return steps.reduce(sign, `AWS4${keys.secretAccessKey}`).toString("hex") === signature;
}

/** A real S3 server on loopback, which checks signatures. A site reaches it as `endpoint`, through `outside`. */
export async function startS3(buckets) {
  const directory = mkdtempSync(join(tmpdir(), "satchel-s3-"));
  const configureBuckets = buckets.map((name) => ({ name }));
  const server = new S3rver({
    address: "127.0.0.1",
    port: 0,
    silent: true,
    directory,
    configureBuckets,
    serviceEndpoint: "example.com",
  });
  const { port } = await server.run();
  const client = new AwsClient({ ...keys, service: "s3", region: "us-east-1" });
  const direct = (path, init = {}) => client.fetch(`http://127.0.0.1:${port}/${path}`, init);

  const pass = (request, body) =>
    new Promise((resolve, reject) => {
      const { method, url } = request;
      const { authorization, ...unsigned } = request.headers;
      const headers =
        unsigned.host !== "s3.example.com" && isSignedAsSent(request) ? unsigned : request.headers;
      const onward = forward({ host: "127.0.0.1", port, method, path: url, headers }, async (answer) =>
        resolve({ status: answer.statusCode, headers: answer.headers, body: await buffer(answer) }),
      );
      onward.on("error", reject).end(body);
    });

  const s3 = {
    endpoint: "https://s3.example.com",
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
      return [...(await (await direct(bucket)).text()).matchAll(/<Key>(.*?)<\/Key>/g)].map(([, key]) => key);
    },
    async stop() {
      await server.close();
      rmSync(directory, { recursive: true, force: true });
    },
  };
  return s3;
}
