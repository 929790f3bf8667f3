import * as fc from "fast-check";
import { expect, test } from "vitest";
import { readTable } from "../blog/table.ts";
import { escapeHtml } from "../html/build.ts";
import { bodyOf, memorySource, readAll } from "../testing/source.ts";
import { uploadReader } from "../upload-reader.ts";
import { messages } from "./messages.ts";

const header = "post_id,post_date,is_published,type,audience,title,subtitle,podcast_url\n";
const row = (id: string, audience = "everyone", published = "true", type = "newsletter") =>
  `${id},2022-01-02T03:04:05.000Z,${published},${type},${audience},"Tea, ${id}",In short,\n`;
const read = (files: Record<string, string>) => readAll(uploadReader, memorySource(files));
const embed = (name: string, values: object, html = "", tag = "div") =>
  `<${tag} class="${name}" data-attrs="${escapeHtml(JSON.stringify(values))}">${html}</${tag}>`;

test("only what everyone could read is public", async () => {
  const rows = [
    row("1.a"),
    row("2.b", "only_paid"),
    row("3.c", "founding"),
    row("4.d"),
    row("5.e", "everyone", "false"),
    row("6.f", "everyone", "TRUE", "page"),
    row("7.g", "everyone", "true", "adhoc_email"),
    row("8.h"),
  ];
  const { posts, skipped } = await read({
    "posts.csv": header + rows.join(""),
    ...Object.fromEntries(
      ["1.a", "2.b", "3.c", "5.e", "6.f", "7.g", "9.i"].map((id) => [`posts/${id}.html`, "<p>Text</p>"]),
    ),
    "posts/4.d.html": '<p>Free</p><div class="paywall-jump"></div><p>Paid</p>',
    "posts/1.opens.csv": "email\n",
    "email_list.teahouse.csv": "email\n",
  });
  expect(posts.map(({ slug, kind, status }) => `${slug} ${kind} ${status}`)).toEqual([
    "a post published",
    "b post private",
    "c post private",
    "d post private",
    "e post draft",
    "f page published",
    "g post private",
    "i post draft",
  ]);
  expect(posts[0]).toMatchObject({
    title: "Tea, 1.a",
    excerpt: "In short",
    publishedAt: "2022-01-02T03:04:05.000Z",
    oldPaths: ["/p/a"],
    feedId: "https://teahouse.substack.com/p/a",
  });
  expect(skipped.map(({ text }) => text)).toEqual([
    messages.noFile("8.h"),
    messages.subscribers,
    messages.otherFiles,
  ]);
});

test("its components become plain Markdown", async () => {
  const resized = `https://substackcdn.com/image/fetch/w_424/${encodeURIComponent("https://media.example/a.png")}`;
  const html = [
    `<div class="captioned-image-container"><figure><a class="image-link" href="${resized}"><picture><source srcset="x"><img src="${resized}" alt="Cup"></picture><button><svg></svg></button></a></figure></div>`,
    `<p>Ask ${embed("mention-wrap", { name: "Bo", id: 5 }, "", "span")}<a class="footnote-anchor" href="#footnote-1">1</a> about <a href="https://teahouse.substack.com/p/a">ours</a>, <a href="https://other.substack.com/p/a">theirs</a></p>`,
    embed("latex-rendered", { persistentExpression: "a<b_1" }),
    embed("image-gallery-embed", { gallery: { images: [{ src: "https://media.example/b.png" }] } }),
    embed("twitter-embed", { url: "https://t.example/1", full_text: "Hot <tea>", name: "Cy" }),
    embed("button-wrapper", { url: "%%checkout_url%%" }, '<a href="%%checkout_url%%">Subscribe now</a>', "p"),
    embed("button-wrapper", { url: "https://shop.example/" }, '<a href="https://shop.example/">Buy</a>', "p"),
    embed("subscription-widget-wrap-editor", {}, "<form><input></form>"),
    embed("poll-embed", { id: 1 }),
    '<div class="footnote"><a class="footnote-number" id="footnote-1">1</a><div class="footnote-content"><p>One.</p><p>Two.</p></div></div>',
  ].join("");
  const { posts, skipped } = await read({
    "posts.csv": header + row("1.a"),
    "posts/1.a.html": html,
    "email_list.teahouse.csv": "",
  });
  expect(posts.map(bodyOf)[0]?.split("\n\n")).toEqual([
    "![Cup](https://media.example/a.png)",
    "Ask [Bo](https://open.substack.com/users/5)[^1] about [ours](post:substack:1), [theirs](https://other.substack.com/p/a)",
    "$$a<b_1$$",
    "![](https://media.example/b.png)",
    "> [Cy](https://t.example/1)\n>\n> Hot \\<tea>",
    "[Buy](https://shop.example/)",
    "[^1]: One.\\\nTwo.",
  ]);
  expect(posts[0]?.warnings).toEqual([messages.embedsLeftOut(["poll-embed"])]);
  expect(skipped.at(-1)?.text).toEqual(messages.buttons);
});

test("a list that does not say who could read each post is refused", async () => {
  await expect(
    read({ "posts.csv": "post_id,is_published\n1.a,true\n", "posts/1.a.html": "x" }),
  ).rejects.toThrow(/“audience”/);
  await expect(read({ "posts.csv": `${header}${row("1.a")}2.b,"open\n` })).rejects.toThrow(/after line 2/);
});

test("a table gives back its cells, however a spreadsheet saved it", () => {
  const cell = fc
    .string({ unit: fc.constantFrom("a", "茶", '"', ",", ";", "\t", "\n", " ") })
    .map((text) => `x${text}x`);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(cell, cell)),
      fc.constantFrom(",", ";", "\t"),
      fc.constantFrom("", "My posts\n\n"),
      (rows, separator, top) => {
        const lines = [["Post ID", "title"], ...rows].map((cells) =>
          cells.map((each) => `"${each.replaceAll('"', '""')}"`).join(separator),
        );
        expect(readTable(`${top}${lines.join("\n")}\n${separator}\n`, "post_id")).toEqual(
          rows.map(([post_id, title]) => ({ post_id, title })),
        );
      },
    ),
    { seed: 17, numRuns: 50 },
  );
});
