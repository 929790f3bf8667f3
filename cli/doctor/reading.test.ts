import { afterEach, expect, test, vi } from "vitest";
import { Site } from "../site.ts";
import { https } from "./reading.ts";

afterEach(() => vi.unstubAllGlobals());

const strict = { "Strict-Transport-Security": "max-age=31536000" };

/** Runs the check on a site that answers HTTPS with these headers, and plain HTTP with this status. */
function check(origin, headers, plainStatus) {
  vi.stubGlobal("fetch", async (url, init) => {
    expect(new Headers(init.headers).has("Authorization")).toBe(false);
    if (url.startsWith("https:")) return new Response(null, { headers });
    if (!plainStatus) throw new TypeError("fetch failed");
    return new Response(null, { status: plainStatus });
  });
  return https.run({ site: new Site(origin, "a-token") });
}

test("HTTPS passes when plain HTTP redirects or is not there, and names each way it can be missing", async () => {
  expect(await check("https://blog.example", strict, 301)).toMatchObject({ status: "ok" });
  expect(await check("https://blog.example", strict)).toMatchObject({ status: "ok" });
  expect(await check("http://localhost:8787")).toMatchObject({ status: "skipped" });
  await expect(check("http://blog.example")).rejects.toThrow("in clear");
  await expect(check("https://blog.example", {})).rejects.toThrow("behind HTTPS");
  await expect(check("https://blog.example", strict, 200)).rejects.toThrow("plain HTTP too");
});
