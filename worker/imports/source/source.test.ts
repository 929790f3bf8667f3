import { gzipSync } from "fflate";
import { expect, test } from "vitest";
import { limits } from "#core/limits.ts";
import { MiB } from "#core/units.ts";
import { author, watch } from "../../testing/site.ts";
import { bytesOf, image, page, postsOf, runImport, strayObjects, zip } from "../testing/imports.ts";
import { wxr } from "../testing/wordpress.ts";
import { PIECE_BYTES } from "./objects.ts";

/** The ZIP with every run of `from` swapped for `to`, which is as long. */
function patched(bytes, from, to) {
  const copy = Buffer.from(bytes);
  for (let at = copy.indexOf(from); at >= 0; at = copy.indexOf(from, at + 1)) copy.set(Buffer.from(to), at);
  return copy;
}

test("names saved on Chinese Windows read as UTF-8 ones do, and litter is passed over", async () => {
  const alice = await author();
  const packed = zip({
    "blog\\AAAAAAAA.md": page({}, "![](BBBB/a.gif)"),
    "blog\\BBBB\\a.gif": image(),
    "__MACOSX/blog/._a.md": "\0\0",
  });
  const [springDiary, pictures] = [Buffer.from("b4baccecc8d5bcc7", "hex"), Buffer.from("cdbcc6ac", "hex")];
  const named = patched(
    patched(packed, "AAAAAAAA", springDiary),
    "\\BBBB",
    Buffer.concat([Buffer.from("\\"), pictures]),
  );
  const task = await runImport(alice, named);
  expect(task.report.skipped.filter(({ item }) => item.includes("MACOSX"))).toEqual([]);
  expect(Object.keys(await postsOf(alice))).toEqual(["春天日记"]);
});

test("an entry that leads outside, repeats a path or is damaged is reported, and the rest is imported", async () => {
  const alice = await author();
  const packed = zip(
    {
      "good.md": page({}, "![](a.gif)"),
      "../outside.md": page({}),
      "twice-1.md": page({}, "First."),
      "twice-2.md": page({}, "Second."),
      "broken.md": page({}, "INTACT"),
      "a.gif": image("INTACT"),
    },
    0,
  );
  const task = await runImport(alice, patched(patched(packed, "twice-2", "twice-1"), "INTACT", "BROKEN"));
  expect(task.report.skipped.map(({ item }) => item).sort()).toEqual([
    "../outside.md",
    "a.gif",
    "broken.md",
    "twice-1.md",
  ]);
  const posts = await postsOf(alice);
  expect(Object.keys(posts).sort()).toEqual(["good", "twice-1"]);
  expect(posts.good.bodyMarkdown).toContain("![](a.gif)");
  expect(task.report.warnings).toContainEqual(
    expect.objectContaining({ postId: posts.good.id, message: expect.stringContaining("damaged") }),
  );
});

test("the parts of a Notion export, ZIPs in a ZIP, are one source", async () => {
  const alice = await author();
  const parts = {
    "Export-Part-1.zip": zip({ "Export/Trip.md": "# Trip\n\n![](Trip/a.gif)" }),
    "Export-Part-2.zip": zip({ "Export/Trip/a.gif": image() }),
  };
  expect((await runImport(alice, zip(parts))).report.created).toMatchObject({ posts: 1, media: 1 });
  expect(await strayObjects(alice)).toEqual([]);
});

test.each([0, 1])("a ZIP inside a ZIP of level %i is unpacked a piece at a time", async (level) => {
  const alice = await author();
  const puts = [];
  watch.before = ({ method, key }) =>
    void (method === "put" && /imports\/.*-\d+\.\d+$/.test(key) && puts.push(key));
  // The picture lies across the end of the first piece.
  const padding = "x".repeat(PIECE_BYTES - 1_000);
  const picture = image("y".repeat(5_000));
  const inner = zip({ "padding.txt": padding, "a.gif": picture, "a.md": page({}, "![](a.gif)") }, 0);
  const { report } = await runImport(alice, zip({ "inner.zip": inner }, level));
  expect(report.created).toMatchObject({ posts: 1, media: 1 });
  expect(puts).toHaveLength(2);
  expect(await strayObjects(alice)).toEqual([]);
});

test("a gzip file is read as the file that it holds", async () => {
  const alice = await author();
  const task = await runImport(alice, gzipSync(bytesOf(wxr([{ id: 1 }]))), { filename: "blog.xml.gz" });
  expect(task).toMatchObject({ kind: "wordpress", report: { created: { posts: 1 } } });
  expect(await strayObjects(alice)).toEqual([]);
});

test("a large deflated export is unpacked once, read in ranges, and cleared away", async () => {
  const alice = await author();
  const unpacked = [];
  watch.before = ({ method, key }) =>
    void (method === "put" && /imports\/.*-\d+-\d+$/.test(key) && unpacked.push(key));
  const items = [1, 2, 3, 4, 5, 6].map((id) => ({ id, padding: "x".repeat(0.6 * MiB) }));
  expect((await runImport(alice, zip({ "export.xml": wxr(items) }))).report.created.posts).toBe(6);
  expect(unpacked).toHaveLength(1);
  expect(await strayObjects(alice)).toEqual([]);
});

function nested(depth) {
  return depth === 1 ? zip({ "a.md": page({}) }) : zip({ "inner.zip": nested(depth - 1) });
}

function claimingSize(bytes) {
  const packed = Buffer.from(zip({ "a.md": page({}) }));
  packed.writeUInt32LE(bytes, packed.indexOf("PK\x01\x02") + 24);
  return packed;
}

test.each([
  ["a ZIP nested too deep", nested(limits.importZipDepth + 1), "ZIP_TOO_LARGE"],
  ["a ZIP that claims to unpack to far more than itself", claimingSize(4_000_000_000), "ZIP_TOO_LARGE"],
  ["a ZIP that is cut off", zip({ "a.md": page({}) }).subarray(0, 80), "ZIP_INVALID"],
  ["a ZIP with nothing to import", zip({ "a.gif": image() }), "IMPORT_UNRECOGNISED"],
  ["an empty ZIP", zip({}), "IMPORT_UNRECOGNISED"],
  ["a web page saved as a ZIP", "<!doctype html><title>Sign in</title>", "ZIP_INVALID"],
])("%s fails with its cause and leaves nothing", async (_, body, errorCode) => {
  const alice = await author();
  const task = await runImport(alice, body);
  expect(task).toMatchObject({
    status: "failed",
    errorCode,
    errorMessage: expect.any(String),
    uploadId: null,
  });
  expect(await postsOf(alice)).toEqual({});
  expect(await strayObjects(alice)).toEqual([]);
});

test("a report too long for one answer has further pages", async () => {
  const alice = await author();
  const outside = Array.from({ length: limits.importReportLines + 2 }, (_, index) => [`../${index}`, ""]);
  const { id, report } = await runImport(alice, zip({ "a.md": page({}), ...Object.fromEntries(outside) }, 0));
  expect(report).toMatchObject({ pages: 2, skippedTotal: outside.length });
  const { task } = await alice.api("GET", `/api/me/import/tasks/${id}?page=2`);
  expect([...report.skipped, ...task.report.skipped].map(({ item }) => item)).toEqual(
    outside.map(([name]) => name),
  );
});
