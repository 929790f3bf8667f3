import { expect, test, vi } from "vitest";
import { limits } from "#core/limits.ts";
import { renderMarkdown } from "#core/markdown/render.ts";
import { createUploads, markdownFor } from "./uploads.ts";

test("a failed upload holds up no other, and can be tried again", async () => {
  const upload = vi.fn(async (_path, file) => ({ media: file.name })).mockRejectedValueOnce("no room");
  const uploads = createUploads({ upload });
  const arrived = [];
  for (const name of ["a", "b&c"]) uploads.add(new File(["x"], name), (media) => arrived.push(media));

  await expect.poll(() => uploads.list.value.map(({ error }) => error.value)).toEqual(["no room"]);
  uploads.list.value[0].retry();
  await expect.poll(() => uploads.list.value).toEqual([]);
  expect(arrived).toEqual(["b&c", "a"]);
  expect(upload.mock.calls[1]).toMatchObject(["/api/me/media", {}, { query: { filename: "b&c" } }]);
});

test("a file over the limit is refused before any of it is sent", async () => {
  const upload = vi.fn();
  const uploads = createUploads({ upload });
  uploads.add({ name: "film.mp4", size: limits.mediaBytes + 1 }, vi.fn());
  await expect.poll(() => uploads.list.value[0].error.value?.message).toContain("95 MB");
  expect(upload).not.toHaveBeenCalled();
});

test.each([
  ["a.png", "image/png", "![a](/a.png)"],
  ["a.mp4", "video/mp4", "![a](/a.mp4)"],
  ["a.heic", "image/heic", "[a.heic](/a.heic)"],
])("%s is embedded only if browsers can show it", (filename, contentType, markdown) => {
  expect(markdownFor({ filename, contentType, url: `/${filename}` })).toBe(markdown);
});

test("a file's name stays text in its link", () => {
  const filename = "a](x) *b* `c` $d$ [e\\.pdf";
  const { html } = renderMarkdown(markdownFor({ filename, contentType: "application/pdf", url: "/f.pdf" }));
  expect(html.trim()).toBe(`<p><a href="/f.pdf">${filename}</a></p>`);
});
