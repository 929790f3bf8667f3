import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { limits } from "../../limits.ts";
import { encodeAs } from "../../text/testing/encode.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { STEP_BYTES } from "../blog/step.ts";
import { damaged } from "../blog/testing/damage.ts";
import { scanInWindows } from "../blog/testing/windows.ts";
import { memorySource, readAll } from "../testing/source.ts";
import { scanner } from "./item.ts";
import { messages } from "./messages.ts";
import { wordpressReader } from "./reader.ts";
import { attachment, comment, item, wxr } from "./testing/wxr.ts";

const read = (file: string | Uint8Array) => readAll(wordpressReader, memorySource({ "export.xml": file }));

const clean = wxr(
  item(1, {
    title: "今天去公园散步",
    body: "春天的花都开了。\n\nTea & cake",
    more: comment(1) + comment(2, { comment_approved: 0 }),
  }),
  item(2, { post_password: "secret" }),
  item(3, { body: '[gallery ids="4"] <a href="/?p=1">one</a>' }),
  attachment(4, "a.jpg"),
);

const postsOf = async (file: string | Uint8Array) =>
  (await read(file)).posts.map(({ warnings, ...post }) => post);

describe("gives the same posts as a clean file", () => {
  test.each<[string, string | Uint8Array]>([
    ["a byte-order mark and CRLF", `\uFEFF${clean.replaceAll("\n", "\r\n")}`],
    ["UTF-16", encodeAs(`\uFEFF${clean}`, "utf-16le")],
    ["UTF-16 with no mark", encodeAs(clean, "utf-16be")],
    ["GB18030 that says it is UTF-8", encodeAs(clean, "gb18030")],
    ["a PHP warning at the top", `<br /><b>Warning</b>: headers already sent\n${clean}`],
    ["other prefixes", clean.replace(/\b(wp|excerpt|content)(?=[:=])/g, (name) => `ns${name.charCodeAt(0)}`)],
    ["no CDATA, and a bare ampersand", clean.replace(/<!\[CDATA\[(春[^\]]*)\]\]>/, "$1")],
    ["control characters", clean.replace("Tea", "T\x08e\x1Ba")],
    ["a CDATA section left open", clean.replace("cake]]>", "cake")],
    ["a comment's CDATA left open", clean.replace("Comment 1]]>", "Comment 1")],
    ["an item's last CDATA left open", clean.replace("secret]]>", "secret")],
    [
      "a field left open",
      clean.replace("</title>\n  <link>", "\n<link>").replaceAll("</wp:post_password>", ""),
    ],
    ["a comment left open", clean.replace("</wp:comment>", "")],
    ["items left open", clean.replaceAll("</item>", "")],
  ])("%s", async (_, file) => {
    expect(file).not.toBe(clean);
    expect(await postsOf(file)).toEqual(await postsOf(clean));
  });
});

test("an open CDATA section never carries a private post into the published one after it", async () => {
  const onlyBodiesInCdata = wxr(item(1, { status: "private", body: "Secret" }), item(2)).replace(
    /(?<!<content:encoded>)<!\[CDATA\[(.*?)\]\]>/g,
    "$1",
  );
  expect(await postsOf(onlyBodiesInCdata.replace("Secret]]>", "Secret"))).toMatchObject([
    { status: "private", bodyMarkdown: "Secret" },
    { status: "published", bodyMarkdown: "Body 2" },
  ]);
});

test("a text that was stored with its CDATA wrapper loses only the wrapper", async () => {
  const { posts } = await read(wxr(item(1, { body: "HERE" })).replace("HERE", "<![CDATA[One<br />two]]>"));
  expect(posts[0].bodyMarkdown).toMatch(/^One\W+two$/);
});

test("an unescaped ]]> stays in the text", async () => {
  const { posts } = await read(wxr(item(1, { body: "a[b[0HERE c" })).replace("HERE", "]]>"));
  expect(posts[0].bodyMarkdown).toBe("a\\[b\\[0]]> c");
});

test("a file cut before a post's password leaves that post out, and says so", async () => {
  const { posts, skipped, warnings } = await read(clean.slice(0, clean.indexOf("secret")));
  expect(posts).toHaveLength(1);
  expect(skipped.map(({ text }) => text)).toEqual([blogMessages.damaged("Post 2")]);
  expect(warnings.map(({ text }) => text)).toEqual([blogMessages.cutShort]);
});

test("entities are never expanded", async () => {
  const doctype =
    '<!DOCTYPE rss [<!ENTITY a "ha"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "outside.txt">]>\n<rss';
  const { posts, warnings } = await read(
    wxr(item(1)).replace("<rss", doctype).replace("<![CDATA[Post 1]]>", "&b; &c;"),
  );
  expect(posts[0].title).toBe("&b; &c;");
  expect(warnings.map(({ text }) => text)).toEqual([messages.entitiesNotExpanded]);
});

describe("a large file", () => {
  test("has the same items in windows of any size", () => {
    const items = [item(1, { body: "</item><item>]]><!--" }), item(2)];
    for (let size = 40; size < 200; size++) {
      expect(scanInWindows(scanner.scan, scanner.scanStart, wxr(...items), size)).toEqual(
        items.map((each) => `item ${each.trim()}`),
      );
    }
  });

  test("has whole posts across the end of a window", async () => {
    const tail = item(2, { body: "</item> 字" }) + item(3);
    const padding = STEP_BYTES - wxr(item(1, { post_type: "revision", body: "" })).length;
    for (const shift of [-40, 0, 200]) {
      const { posts } = await read(
        wxr(item(1, { post_type: "revision", body: "x".repeat(padding - shift) }), tail),
      );
      expect(posts.map(({ bodyMarkdown }) => bodyMarkdown)).toEqual(["字", "Body 3"]);
    }
  });

  test("loses only what is past the limit of one entry", async () => {
    const huge = "x".repeat(limits.blogEntryBytes);
    const { posts, skipped } = await read(
      wxr(
        item(1, { body: huge }),
        item(2, { more: comment(1) + comment(2, { comment_content: huge }) }),
        item(3),
      ),
    );
    expect(skipped.map(({ text }) => text)).toEqual([blogMessages.entryTooLarge("Post 1")]);
    expect(posts).toMatchObject([
      { comments: [{ key: "1" }], warnings: [messages.commentsCut] },
      { title: "Post 3" },
    ]);
  });
});

test("any damage ends in a result, and a repeated step gives the same one", async () => {
  const pieces = [
    "<",
    ">",
    "&",
    "]]>",
    "<![CDATA[",
    "<item>",
    "</item>",
    "<!--",
    "</wp:comment>",
    "[caption]",
    "%",
    "http://[",
  ];
  await fc.assert(
    fc.asyncProperty(damaged(clean, pieces), async (file) => {
      const source = memorySource({ "export.xml": file });
      for (let cursor = await wordpressReader.detect(source); cursor; ) {
        const step = await wordpressReader.read(source, cursor);
        expect(await wordpressReader.read(source, cursor)).toEqual(step);
        cursor = step.cursor;
      }
    }),
    { seed: 6, numRuns: 300 },
  );
});
