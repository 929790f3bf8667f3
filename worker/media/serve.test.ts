import { eq } from "drizzle-orm";
import { describe, expect, test } from "vitest";
import animatedWebp from "#core/images/fixtures/animated.webp?inline";
import turnedJpeg from "#core/images/fixtures/photo.jpg?inline";
import { DAY } from "#core/units.ts";
import { users } from "../accounts/table.ts";
import { author, db, env, origin, travel, visitor } from "../testing/site.ts";

const bytesOf = (dataUrl) => Buffer.from(dataUrl.split(",")[1], "base64");
const statusFor = async (who, url) => (await who.fetch(url, { method: "HEAD" })).status;
const tomorrow = () => new Date(Date.now() + DAY).toISOString();

describe("who may fetch an upload", () => {
  const inPost = (fields) => (alice, bodyMarkdown) => alice.post({ bodyMarkdown, ...fields });
  const trashed = async (alice, bodyMarkdown) =>
    alice.api("DELETE", `/api/me/posts/${(await alice.post({ bodyMarkdown })).id}`);

  test.each([
    ["nothing", false, () => {}],
    ["a draft", false, inPost({ status: "draft" })],
    ["a private post", false, inPost({ status: "private" })],
    ["a scheduled post", false, inPost({ publishedAt: "2999-01-01T00:00:00Z" })],
    ["a trashed post", false, trashed],
    ["the quick note", false, (alice, content) => alice.api("PUT", "/api/me/quick-note", { content })],
    ["a code span", false, (alice, text) => alice.post({ bodyMarkdown: `\`${text}\`` })],
    ["someone else's post", false, async (_, bodyMarkdown) => (await author("eve")).post({ bodyMarkdown })],
    [
      "its id under another name",
      false,
      (alice, text) => alice.post({ bodyMarkdown: text.replace(".png", "2.png") }),
    ],
    [
      "its path on another site",
      false,
      (alice, text) => alice.post({ bodyMarkdown: text.replace("(/", "(https://other.example/") }),
    ],
    ["a published post", true, inPost({})],
    [
      "its full address",
      true,
      (alice, text) => alice.post({ bodyMarkdown: text.replace("(/", `(${origin}/`) }),
    ],
    ["its unencoded name", true, (alice, text) => alice.post({ bodyMarkdown: decodeURI(text) })],
    ["an unlisted post", true, inPost({ status: "unlisted" })],
    ["a cover", true, (alice, _, id) => alice.post({ coverMediaId: id })],
    ["the avatar", true, (alice, _, id) => alice.api("PATCH", "/api/me/profile", { avatarMediaId: id })],
    ["the bio", true, (alice, bio) => alice.api("PATCH", "/api/me/profile", { bio })],
    [
      "the timeline",
      true,
      (alice, bodyMarkdown) =>
        alice.api("POST", "/api/me/timeline", { title: "a", occurredOn: "2024-01-01", bodyMarkdown }),
    ],
  ])("used by %s, strangers may: %s", async (_, isPublic, use) => {
    const [alice, admin] = [await author(), await author("admin", { role: "admin" })];
    const { id, url } = await alice.upload("图.png", "bytes");
    await use(alice, `![](${url})`, id);
    const status = isPublic ? 200 : 404;
    expect([await statusFor(visitor(), url), await statusFor(admin, url)]).toEqual([status, status]);
    const own = await alice.fetch(url);
    expect((await own.arrayBuffer()).byteLength).toBe(5);
    expect(own.headers.get("Cache-Control")).toMatch(
      isPublic ? /^public, max-age=2592000, s-maxage=\d\d?$/ : /^private, no-cache$/,
    );
  });

  test("it follows its post at once, in every form it is asked for", async () => {
    const alice = await author();
    const { url, sha256 } = await alice.upload("a.jpg", bytesOf(turnedJpeg));
    const post = await alice.post({ bodyMarkdown: `![](${url})`, publishedAt: tomorrow() });
    const asking = [visitor(), visitor({ Range: "bytes=0-1" }), visitor({ "If-None-Match": `"${sha256}"` })];
    const statuses = async () => [
      ...(await Promise.all(asking.map((who) => statusFor(who, url)))),
      await statusFor(visitor(), `${url}?w=480`),
    ];
    const hidden = [404, 404, 404, 404];
    expect(await statuses()).toEqual(hidden);
    travel(DAY);
    expect(await statuses()).toEqual([200, 206, 304, 200]);
    await alice.api("PATCH", `/api/me/posts/${post.id}`, { bodyMarkdown: "Gone." });
    expect(await statuses()).toEqual(hidden);
    await alice.api("PATCH", "/api/me/profile", { bio: `![](${url})` });
    await db.update(users).set({ standing: "suspended" }).where(eq(users.id, alice.id));
    expect(await statuses()).toEqual(hidden);
  });

  test("a write token reads its owner's files, and an export token does not", async () => {
    const alice = await author();
    const { url } = await alice.upload("a.txt", "bytes");
    expect(await statusFor(await alice.withToken("write"), url)).toBe(200);
    expect(await statusFor(await alice.withToken("export"), url)).toBe(404);
  });
});

test("ranges and validators", async () => {
  const alice = await author();
  const { url, sha256 } = await alice.upload("a.mp4", "0123456789");
  const etag = `"${sha256}"`;
  const whole = [200, null, "0123456789"];
  const cases = [
    [{ Range: "bytes=2-4" }, [206, "bytes 2-4/10", "234"]],
    [{ Range: "bytes=7-" }, [206, "bytes 7-9/10", "789"]],
    [{ Range: "bytes=-2" }, [206, "bytes 8-9/10", "89"]],
    [{ Range: "bytes=8-99", "If-Range": etag }, [206, "bytes 8-9/10", "89"]],
    [{ Range: "bytes=10-" }, [416, "bytes */10", ""]],
    [{ Range: "bytes=-0" }, [416, "bytes */10", ""]],
    [{ Range: "bytes=2-4", "If-Range": '"older"' }, whole],
    [{ Range: "bytes=4-2" }, whole],
    [{ Range: "bytes=0-1,4-5" }, whole],
    [{ "If-None-Match": `"older", W/${etag}` }, [304, null, ""]],
  ];
  for (const [headers, expected] of cases) {
    const response = await alice.fetch(url, { headers });
    const text = Buffer.from(await response.arrayBuffer()).toString();
    expect([response.status, response.headers.get("Content-Range"), text], JSON.stringify(headers)).toEqual(
      expected,
    );
  }
  expect(Object.fromEntries((await alice.fetch(url, { method: "HEAD" })).headers)).toMatchObject({
    etag,
    "content-length": "10",
    "content-type": "video/mp4",
    "accept-ranges": "bytes",
  });
});

test.each([
  ["a.html", "<script>1</script>", "application/octet-stream"],
  ["a.js", "1", "application/octet-stream"],
  ["a.css", "a{}", "application/octet-stream"],
  ["a.xhtml", "<a/>", "application/octet-stream"],
  ["a.pdf", "%PDF-", "application/pdf"],
  ["a.png", "<svg><script>1</script></svg>", "image/svg+xml"],
])("%s is a sandboxed download", async (name, body, type) => {
  const alice = await author();
  const { headers } = await alice.fetch((await alice.upload(name, body)).url, { method: "HEAD" });
  expect(headers.get("Content-Type")).toBe(type);
  expect(headers.get("Content-Disposition")).toMatch(/^attachment;/);
  expect(headers.get("Content-Security-Policy")).toMatch(/^default-src 'none';.*; sandbox$/);
});

describe("smaller copies", () => {
  test("are upright, and are revalidated without being made again", async () => {
    const alice = await author();
    const media = await alice.upload("a.jpg", bytesOf(turnedJpeg));
    expect(media).toMatchObject({ width: 600, height: 1000 });
    const copy = await alice.fetch(`${media.url}?w=480`);
    expect(await env.IMAGES.info(copy.body)).toMatchObject({ format: "image/webp", width: 480, height: 800 });
    const headers = { Cookie: alice.cookie, "If-None-Match": copy.headers.get("ETag") };
    expect(await statusFor(visitor(headers, { IMAGES: undefined }), `${media.url}?w=480`)).toBe(304);
  });

  test("give way to the original when it is narrow or animated, or cannot be resized", async () => {
    const alice = await author();
    const photo = await alice.upload(
      "a.jpg",
      Buffer.concat([bytesOf(turnedJpeg), Buffer.from("never cached")]),
    );
    const animated = await alice.upload("a.webp", bytesOf(animatedWebp));
    const failing = {
      input: () => {
        throw new Error("The month's transforms are used up");
      },
    };
    const cases = [
      [photo, 960],
      [photo, 481],
      [animated, 480],
      [photo, 480, { IMAGES: undefined }],
      [photo, 480, { IMAGES: failing }],
    ];
    for (const [media, width, vars] of cases) {
      const response = await visitor({ Cookie: alice.cookie }, vars).fetch(`${media.url}?w=${width}`);
      expect((await response.arrayBuffer()).byteLength).toBe(media.bytes);
    }
  });
});
