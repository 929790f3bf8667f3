import { readFileSync } from "node:fs";
import * as fc from "fast-check";
import PostalMime from "postal-mime";
import { expect, test } from "vitest";
import { renderMarkdown } from "../markdown/render.ts";
import { headerText, inboxOf, mailAddress, readMailbox } from "./address.ts";
import { toMime } from "./mime.ts";
import { newsletterOf } from "./newsletter.ts";
import { readSmtpUrl } from "./smtp-url.ts";

const url = "https://blog.example/@alice/posts/tea";
const leave = "https://blog.example/mail/unsubscribe/0123456789abcdef0123456789abcdef";
const envelope = {
  id: "one",
  from: { name: "Alice", address: "blog@blog.example" },
  to: "bob@example.com",
  unsubscribeUrl: leave,
};

function mailOf(markdown, fields = {}) {
  const images = () => ({ width: 4000, height: 3000, resizable: true });
  const { html, language } = renderMarkdown(markdown, { images });
  return newsletterOf({ title: "Tea", html, language, url, coverUrl: null, blog: "Alice", ...fields })(leave);
}

test.each([
  [" Bob.O'Neil+x@Example.COM ", "Bob.O'Neil+x@example.com"],
  ["ｌｉ＠ｑｑ。ｃｏｍ", "li@qq.com"],
  ["李@例子.中国", "李@xn--fsqu00a.xn--fiqs8s"],
  ...[
    "a@b",
    "a b@c.de",
    "a@c.de,e@f.gh",
    "a@c.de\r\nDATA",
    "<a@c.de>",
    "a..b@c.de",
    "a@1.2.3.4",
    "a***@",
    "=?utf-8?q?x?=@c.de",
  ].map((bad) => [bad, undefined]),
])("the address %j is %j", (written, address) => expect(mailAddress(written)).toBe(address));

test("mailboxes, inboxes and server addresses are read as people write them", () => {
  expect(readMailbox('"Li, Lei" <li@qq.com>')).toEqual({ name: "Li, Lei", address: "li@qq.com" });
  expect(inboxOf("A.b+news@GoogleMail.com")).toBe("ab@gmail.com");
  expect(readSmtpUrl("smtps://me@x.com:p%2Fw@d@smtp.x.com")).toEqual({
    host: "smtp.x.com",
    port: 465,
    tls: "implicit",
    login: { user: "me@x.com", pass: "p/w@d" },
  });
  expect(readSmtpUrl("smtp://smtp.x.com")).toEqual({ host: "smtp.x.com", port: 587, tls: "starttls" });
  for (const bad of [
    "https://x.com",
    "smtp://u:12/34@x.com",
    "smtp://u:1#w@x.com",
    "smtp://u@x.com",
    "x.com",
  ])
    expect(readSmtpUrl(bad)).toBeUndefined();
});

test("whatever a name, a subject or a body holds, an outside parser reads it back as text", async () => {
  const pieces = [
    "\r\n",
    "\nBcc: x@y.zz",
    '"',
    "\\",
    "<a@b.cc>",
    ",",
    " ",
    "=?utf-8?B?5L2g?=",
    "春天的信".repeat(9),
    "😀",
    "word",
    "\n.\n",
    "=",
    ";",
  ];
  const words = fc
    .array(fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "grapheme" })), { minLength: 1 })
    .map((all) => `a${all.join("")}z`);
  await fc.assert(
    fc.asyncProperty(words, words, words, async (name, subject, text) => {
      const raw = toMime({ ...envelope, from: { ...envelope.from, name }, subject, text, html: text });
      const mail = await PostalMime.parse(raw);
      expect([mail.from, mail.to, mail.bcc]).toEqual([
        { name: headerText(name).replaceAll("=?", "= ?"), address: "blog@blog.example" },
        [{ name: "", address: "bob@example.com" }],
        undefined,
      ]);
      expect(mail.subject).toBe(headerText(subject));
      for (const body of [mail.text, mail.html])
        expect(body.replaceAll("\r", "").trim()).toBe(text.replaceAll("\r", ""));
      expect(raw.toString("latin1")).toMatch(/^([\t -~]{0,998}\r\n)+$/);
      for (const [word] of raw.toString().matchAll(/=\?UTF-8\?[BQ]\?\S*\?=/g))
        expect(word.length).toBeLessThanOrEqual(75);
    }),
    { seed: 18, numRuns: 150 },
  );
});

test.each(["Words of a line. \n", "这是一行字😀\n"])(
  "each reader's copy of %j is whole, wherever its shared start ends",
  async (line) => {
    for (let length = 0; length < 60; length++) {
      for (const reader of ["one", "two"]) {
        const text = `${"x".repeat(length)}${line.repeat(40)}${reader}`;
        const raw = toMime({ ...envelope, subject: "A", text, html: text });
        expect((await PostalMime.parse(raw)).text.replaceAll("\r", "").trim()).toBe(text);
        expect(raw.toString().split("text/plain")[1]).not.toMatch(/^.{77}/m);
      }
    }
  },
);

test("every kind of content has a form that a mail program shows", () => {
  const markdown = readFileSync("e2e/fixtures/every-feature.md", "utf8").replaceAll(
    "PICTURE",
    "/static/media/1/lake.jpg",
  );
  const { html, text } = mailOf(
    `${markdown}\n\n![A film](/static/media/2/film.mp4) ![Plan](/static/media/3/plan.svg)`,
    { title: "<Tea> & $&" },
  );
  expect(html).toContain('<img src="https://blog.example/static/media/1/lake.jpg?w=960" alt="" width="600"');
  expect(html).not.toMatch(/<(math|input|video|details|script|svg|nav)|class=|srcset|(href|src)="[/#]|\.svg/);
  expect(html).toContain("&lt;Tea&gt; &amp; $&amp;</h1>");
  expect(html).toContain("<i>e</i><sup><i>i</i>π</sup> = −1");
  expect(html).toContain('<li style="list-style:none">☑');
  for (const words of [
    "<Tea> & $&",
    "noted[1]",
    "e^(iπ) = −1",
    "☑ Done",
    "export async function load(id: number",
    "1. The note.",
    "linked <https://blog.example/somewhere>",
    "Watch the video on the web",
    `Unsubscribe <${leave}>`,
  ]) {
    expect(text).toContain(words);
  }
  expect(text).toMatch(/a +1,200 +x +y/);
});

test.each([
  ["\\frac{a+b}{2}", "(a + b)/2"],
  ["\\frac1k \\ln \\frac{T_0}{T}", "(1/k)ln (T_0/T)"],
  ["y = \\frac{a}{b} + \\frac{c}{d}x", "y = a/b + (c/d)x"],
  ["\\frac12^n", "(1/2)^"],
  ["\\sqrt{x^2+1}", "√(x^2 + 1)"],
  ["\\sum_{i=1}^n x_i", "∑_(i = 1)^(n) x_(i)"],
])("the formula %s reads %s", (tex, line) => expect(mailOf(`$$${tex}$$`).text).toContain(line));

test.each([
  ["paragraphs", "Some words of a long post.\n\n".repeat(3_000)],
  ["Chinese", "这是一篇很长的文章。\n\n".repeat(2_500)],
  ["one paragraph", "字😀&".repeat(10_000)],
  ["one table", `|a|b|\n|-|-|\n${"|1|2|\n".repeat(800)}`],
  ["code", `\`\`\`js\n${"const a = 'b' === 1;\n".repeat(900)}\`\`\`\n\n`.repeat(2)],
  ["equals signs", `    ${"=".repeat(60)}\n`.repeat(3_000)],
])(
  "a long post of %s is cut with a link, and stays under Gmail's limit even encoded",
  async (_, markdown) => {
    const letter = mailOf(markdown);
    const raw = toMime({ ...envelope, ...letter }).toString();
    expect(raw.length - raw.indexOf("Content-Type: text/html")).toBeLessThan(102_000);
    expect(Buffer.byteLength(letter.html)).toBeGreaterThan(55_000);
    expect(letter.html).toMatch(/(Continue reading|阅读全文)<\/a>.*unsubscribe/);
    expect(letter.html.isWellFormed()).toBe(true);
  },
);
