import { eq } from "drizzle-orm";
import { beforeEach, expect, test, vi } from "vitest";
import turnedJpeg from "#core/images/fixtures/photo.jpg?inline";
import { limits } from "#core/limits.ts";
import { DAY, SECOND } from "#core/units.ts";
import { author, db, env, eventsDelivered, travel, visitor, watch } from "../testing/site.ts";
import { media } from "./table.ts";

const jpeg = Buffer.from(turnedJpeg.split(",")[1], "base64");

beforeEach(() => void vi.spyOn(console, "error").mockImplementation(() => {}));

/** The Images binding, counted. `first` runs before each transformation, and may throw as Cloudflare's does. */
function images(first = () => {}) {
  const binding = {
    calls: 0,
    input: (stream) => ({
      transform: (how) => ({
        async output(format) {
          binding.calls++;
          await first();
          return env.IMAGES.input(stream).transform(how).output(format);
        },
      }),
    }),
  };
  return binding;
}

const refusing = (code, message) => () => {
  throw Object.assign(new Error(`IMAGES_TRANSFORM_ERROR ${code}: ${message}`), { code });
};

async function photoOf(alice) {
  const photo = await alice.upload("a.jpg", jpeg);
  async function typeServed(IMAGES) {
    const response = await visitor({ Cookie: alice.cookie }, { IMAGES }).fetch(`${photo.url}?w=480`);
    await response.arrayBuffer();
    return response.headers.get("Content-Type");
  }
  return { ...photo, typeServed };
}

const objectsOf = async (alice) => (await env.BUCKET.list({ prefix: `users/${alice.id}/` })).objects.length;

test("a copy is made once, and goes with its upload", async () => {
  const alice = await author();
  const [photo, binding] = [await photoOf(alice), images()];
  for (const _ of [1, 2]) expect(await photo.typeServed(binding)).toBe("image/webp");
  expect([binding.calls, await objectsOf(alice)]).toEqual([1, 2]);
  await alice.api("DELETE", `/api/me/media/${photo.id}`);
  expect(await objectsOf(alice)).toBe(0);
});

test("a copy that is finished after its upload was deleted is not left behind", async () => {
  const alice = await author();
  const photo = await photoOf(alice);
  await photo.typeServed(images(() => alice.api("DELETE", `/api/me/media/${photo.id}`)));
  expect(await objectsOf(alice)).toBe(0);
});

test("a refusal is remembered for a day, and an outage is not", async () => {
  const photo = await photoOf(await author());
  const down = images(refusing(9523, "Network connection lost"));
  const usedUp = images(
    refusing(9422, "The transformation request is rejected because the usage limit was reached"),
  );
  for (const binding of [down, down, usedUp, usedUp])
    expect(await photo.typeServed(binding)).toBe("image/jpeg");
  expect([down.calls, usedUp.calls]).toEqual([2, 1]);
  travel(DAY + SECOND);
  expect(await photo.typeServed(images())).toBe("image/webp");
});

test("a copy that R2 will not take is served all the same", async () => {
  const photo = await photoOf(await author());
  watch.before = ({ method }) => {
    if (method === "put")
      throw new Error("put: Reduce your concurrent request rate for the same object. (10058)");
  };
  expect(await photo.typeServed(images())).toBe("image/webp");
});

test.each([
  { width: 12_001 },
  { height: 12_001 },
  { width: 10_001, height: 10_000 },
  { contentType: "image/avif" },
])("the binding is not asked for what it refuses: %o", async (facts) => {
  const [photo, binding] = [await photoOf(await author()), images()];
  await db.update(media).set(facts).where(eq(media.id, photo.id));
  await photo.typeServed(binding);
  expect(binding.calls).toBe(0);
});

test("readers of a public photo cost no query or read, and a withdrawal elsewhere still reaches them in time", async () => {
  const alice = await author();
  const { url } = await photoOf(alice);
  const post = await alice.post({ bodyMarkdown: `![](${url})` });
  const paths = [url, `${url}?w=480`];
  async function ask(path) {
    const response = await visitor().fetch(path);
    const [, browser, shared] =
      /max-age=(\d+), s-maxage=(\d+)/.exec(response.headers.get("Cache-Control")) ?? [];
    const bytes = (await response.arrayBuffer()).byteLength;
    return { status: response.status, bytes, browser: Number(browser), shared: Number(shared) };
  }
  await eventsDelivered();
  vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + SECOND });
  const first = [await ask(paths[0]), await ask(paths[1])];
  expect(first[0]).toEqual({ status: 200, bytes: jpeg.length, browser: (30 * DAY) / SECOND, shared: 25 });

  // As another data centre would: this isolate does not hear of it.
  await env.DB.prepare("update posts set status = 'draft' where id = ?").bind(post.id).run();
  const calls = [];
  watch.before = ({ service, invocation }) => invocation.includes("/static/") && calls.push(service);
  vi.setSystemTime(Date.now() + 20 * SECOND);
  for (const [at, path] of paths.entries()) expect(await ask(path)).toEqual({ ...first[at], shared: 5 });
  const part = await visitor({ Range: "bytes=2-4" }).fetch(url);
  expect(Buffer.from(await part.arrayBuffer())).toEqual(jpeg.subarray(2, 5));
  expect(calls).toEqual([]);

  vi.setSystemTime(Date.now() + (limits.mediaCacheSeconds - 20) * SECOND);
  for (const path of paths) expect((await ask(path)).status).toBe(404);
});

test("a browser does not keep an original that stood in for a copy", async () => {
  const alice = await author();
  const { url } = await photoOf(alice);
  await alice.post({ bodyMarkdown: `![](${url})` });
  const { headers } = await visitor({}, { IMAGES: undefined }).fetch(`${url}?w=480`, { method: "HEAD" });
  expect(headers.get("Cache-Control")).toMatch(/^public, max-age=\d\d?, /);
});
