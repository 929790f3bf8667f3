import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { encodeAs } from "../../text/testing/encode.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { STEP_BYTES } from "../blog/step.ts";
import { damaged } from "../blog/testing/damage.ts";
import { scanInWindows } from "../blog/testing/windows.ts";
import { memorySource, readAll } from "../testing/source.ts";
import { ghostReader } from "./reader.ts";
import { scanner } from "./scan.ts";
import { ghostExport, lexical, post } from "./testing/export.ts";

const read = (file: string | Uint8Array, files = {}) =>
  readAll(ghostReader, memorySource({ "export.json": file, ...files }, "Asia/Shanghai"));

describe("files as they really are", () => {
  // In GB18030 the second byte of 診 is a backslash.
  const clean = ghostExport({
    posts: [
      post(1, { title: '今天去公园散步，看 "花" 診', custom_excerpt: "C:\\dir\nnext" }),
      post(2, { visibility: "paid" }),
    ],
    tags: [{ id: "t", name: "随笔" }],
    posts_tags: [{ post_id: "id1", tag_id: "t" }],
  });
  const postsOf = async (file: string | Uint8Array) =>
    (await read(file)).posts.map(({ warnings, ...rest }) => rest);

  test.each<[string, string | Uint8Array]>([
    ["a byte-order mark and CRLF", `\uFEFF${clean.replaceAll("\n", "\r\n")}`],
    ["UTF-16", encodeAs(`\uFEFF${clean}`, "utf-16le")],
    ["GB18030", encodeAs(clean, "gb18030")],
    ["a comment above it", `// My blog\n${clean}`],
    ["no db around it", JSON.stringify(JSON.parse(clean).db[0])],
    ["last commas", clean.replace(/"\n(\s*\})/g, '",\n$1')],
    [
      "a raw line end, a lone backslash and bare quotes",
      clean.replace("\\\\dir\\n", "\\dir\n").replace('\\"花\\"', '"花"'),
    ],
  ])("%s gives the same posts", async (_, file) => {
    expect(file).not.toBe(clean);
    expect(await postsOf(file)).toEqual(await postsOf(clean));
  });

  test("a file cut short loses only its last post, and says so", async () => {
    const { posts, skipped, warnings } = await read(clean.slice(0, clean.indexOf('"paid"')));
    expect(posts).toHaveLength(1);
    expect([...skipped, ...warnings].map((notice) => notice.text)).toEqual([
      blogMessages.damaged("Post 2"),
      blogMessages.cutShort,
    ]);
  });

  test("the rows are the same in windows of any size", () => {
    const data = { roles: [{ posts: [{}] }], posts: [post(1, { title: '\\"}]\\' })], tags: [{ name: "{" }] };
    const rows = [`posts ${JSON.stringify(data.posts[0])}`, 'tags {"name":"{"}'];
    for (let size = 40; size < 200; size++) {
      expect(
        scanInWindows(scanner.scan, scanner.scanStart, JSON.stringify({ db: [{ data }] }), size),
      ).toEqual(rows);
    }
  });

  test("a post is whole across the end of a window", async () => {
    const title = "診".repeat(STEP_BYTES / 2);
    for (const excerpt of ["a", "ab"]) {
      const file = clean.replace('"title": "Post 2"', `"custom_excerpt": "${excerpt}", "title": "${title}"`);
      const { posts } = await read(encodeAs(file, "gb18030"));
      expect(posts[1].title === title).toBe(true);
    }
  });

  test("endless nesting is refused", async () => {
    await expect(read(`{"exported_on":1,"a":${"[".repeat(100_000)}`)).rejects.toMatchObject({
      code: "TOO_DEEP",
    });
  });

  test("any damage to the file ends in a result", async () => {
    await fc.assert(
      fc.asyncProperty(damaged(clean, ['"', "\\", "{", "}", "[", "]", ",", "null", "/*"]), async (file) => {
        fc.pre((await ghostReader.detect(memorySource({ "export.json": file }))) !== null);
        const { posts, skipped, warnings } = await read(file);
        if (posts.length === 0) expect([...skipped, ...warnings]).not.toEqual([]);
      }),
      { seed: 6, numRuns: 300 },
    );
  });

  test("any value in any field ends in a post", async () => {
    const fields =
      "type children text format tag url src html markdown images metadata visibility caption code".split(
        " ",
      );
    const types = fc.constantFrom(
      ..."paragraph text list listitem link image gallery embed bookmark markdown html video".split(" "),
    );
    const { node } = fc.letrec((tie) => ({
      node: fc.dictionary(
        fc.constantFrom(...fields),
        fc.oneof(
          { maxDepth: 3 },
          fc.jsonValue({ maxDepth: 1 }),
          types,
          fc.array(tie("node"), { maxLength: 2 }),
        ),
      ),
    }));
    const card = fc.tuple(types, node).map(([type, rest]) => ({ ...(rest as object), type }));
    await fc.assert(
      fc.asyncProperty(card, fc.array(fc.jsonValue({ maxDepth: 3 })), async (each, sections) => {
        const rows = [
          post(1, { lexical: lexical(each) }),
          post(2, { lexical: null, mobiledoc: JSON.stringify({ sections }) }),
        ];
        expect((await read(ghostExport({ posts: rows }))).posts).toHaveLength(2);
      }),
      { seed: 6, numRuns: 200 },
    );
  });
});
