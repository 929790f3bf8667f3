import { expect, onTestFinished, test } from "vitest";
import { limits } from "#core/limits.ts";
import { type MockHandler, startMock } from "../../e2e/harness/mock.ts";
import { openFront } from "./front.ts";

async function frontOf(runtime: MockHandler, freeBytes?: () => number): Promise<string> {
  const mock = await startMock(runtime);
  const front = await openFront({ host: "127.0.0.1", port: 0, freeBytes }, async () => new URL(mock.url));
  onTestFinished(async () => {
    front.close().closeAllConnections();
    await mock.stop();
  });
  return `http://127.0.0.1:${front.address().port}`;
}

test("a read that meets a closed connection is sent again, and a write never is", async () => {
  const seen = [];
  const url = await frontOf((request, response) => {
    seen.push(request.method);
    if (seen.length === 2 || request.method === "POST") request.socket.destroy();
    else response.end("fine");
  });
  for (const _ of [1, 2]) expect(await (await fetch(url)).text()).toBe("fine");
  const write = await fetch(url, { method: "POST" });
  expect([write.status, (await write.json()).error.code]).toEqual([503, "UNAVAILABLE"]);
  expect(seen).toEqual(["GET", "GET", "GET", "POST"]);
});

test("an answer that is cut short does not arrive as a whole one", async () => {
  const url = await frontOf((_, response) => response.write("half", () => response.destroy()));
  await expect(fetch(url).then((response) => response.text())).rejects.toThrow();
});

test("as the disk fills, files are refused first and then text, and health says so", async () => {
  let free: number;
  const url = await frontOf(
    (request, response) => request.resume().on("end", () => response.end()),
    () => free,
  );
  const requests = [
    "POST /api/me/media?filename=a",
    "PUT /api/me/import/uploads/1/parts/1",
    "GET /api/health",
    "PUT /api/me/quick-note",
    "POST /api/auth/login",
    "DELETE /api/me/media/1",
    "GET /",
  ];
  async function refusedAt(bytes: number) {
    free = bytes;
    const refused = [];
    for (const request of requests) {
      const [method, path] = request.split(" ");
      const { status } = await fetch(url + path, { method, body: method === "GET" ? undefined : "12345" });
      if (status !== 200) refused.push(`${status} ${request}`);
    }
    return refused;
  }
  const first = (count: number) => requests.slice(0, count).map((request) => `507 ${request}`);
  expect(await refusedAt(limits.diskReserveBytes + 5)).toEqual([]);
  expect(await refusedAt(limits.diskReserveBytes + 4)).toEqual(first(2));
  expect(await refusedAt(limits.diskLeastBytes)).toEqual(first(3));
  expect(await refusedAt(0)).toEqual(first(4));
  const answer = await fetch(`${url}/api/health`, { headers: { "Accept-Language": "zh-CN,en;q=0.5" } });
  expect((await answer.json()).error).toEqual({
    code: "DISK_FULL",
    message: expect.stringContaining("磁盘已满"),
  });
});

test("an upload that hangs on a disk that has filled, and a fault there, are answered with the cause", async () => {
  let free = 2 * limits.diskReserveBytes;
  const dropped = Promise.withResolvers<void>();
  const url = await frontOf(
    (request, response) => {
      free = 0;
      if (request.url.includes("media")) response.on("close", dropped.resolve);
      else response.writeHead(503).end("Try again in a moment.");
    },
    () => free,
  );
  for (const path of ["/api/me/media", "/api/auth/login"]) {
    const answer = await fetch(url + path, { method: "POST", body: "bytes" });
    expect([answer.status, (await answer.json()).error.code]).toEqual([507, "DISK_FULL"]);
  }
  await dropped.promise;
});
