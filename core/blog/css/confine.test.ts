import { TokenType, tokenize } from "@csstools/css-tokenizer";
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { limits } from "../../limits.ts";
import { confineCss } from "./confine.ts";

const confined = (css, options?) => confineCss(css, options).css.replaceAll("\n", "");

test.each([
  ["h1, .entry > a:hover", "#blog h1,#blog .entry > a:hover"],
  [":root, html, BODY, #blog", "#blog,#blog,#blog,#blog"],
  ["html > body p", "#blog p"],
  ["body::before", "#blog::before"],
  ["body .page-post h1", "#blog.page-post h1"],
  [".look-book.page-front .menu", "#blog.look-book.page-front .menu"],
  ["body:has(.pending) p", "#blog:has(.pending) p"],
  ["p:is(.frame *, .x)", "#blog p:is(#blog .frame *,.x)"],
  ["p:is(& :has(.pending) *)", "#blog p:is(#blog & :has(.pending) *)"],
  ["p:not(:is(.writer-bar ~ div *))", "#blog p:not(:is(#blog .writer-bar ~ div *))"],
  ["p:has(> :where(.writer-bar + * *))", "#blog p:has(> :where(#blog .writer-bar + * *))"],
  ["li:nth-child(2n+1 of nav + div *)", "#blog li:nth-child(2n+1  of #blog nav + div *)"],
  ['a[href^="https:"]:lang(zh)', '#blog a[href^="https:"]:lang(zh)'],
])("%s selects only inside the blog", (selector, expected) => {
  expect(confined(`${selector} { color: red }`)).toBe(`${expected}{color:red;}`);
});

test("nested rules and conditions stay inside too", () => {
  expect(
    confined("@media (width > 1px) { a { b { top: 0 } &:hover { top: 1px } body:has(&) nav { top: 2px } } }"),
  ).toBe("@media (width > 1px){#blog a{& b{top:0;}&:hover{top:1px;}#blog:has(&) nav{top:2px;}}}");
});

test("fonts and animations get names that nothing else on the page uses", () => {
  const css =
    confined(`@font-face { font-family: PingFang SC; src: url(/static/media/1/a.woff2) format("woff2") }
    @keyframes spin { to { rotate: 1turn } }
    p { font: italic 1em pingfang sc, serif; --sans: "PingFang SC"; animation: spin 1s; content: "spin" }`);
  expect(css).toBe(
    '@font-face{font-family:"blog-pingfang sc";src:url("/static/media/1/a.woff2") format("woff2");}' +
      '@keyframes "blog-spin"{to{rotate:1turn;}}' +
      '#blog p{font:italic 1em "blog-pingfang sc", serif;--sans:"blog-pingfang sc";animation:"blog-spin" 1s;content:"spin";}',
  );
});

test.each([
  "url(https://other.example/a.png)",
  "URL( '//other.example/a.png' )",
  "\\75rl(https://other.example/a.png)",
  "url(/@ann/posts/counted)",
  "url(/static/media/1/../../../language)",
  'image-set("https://other.example/a.png" 1x)',
  "-webkit-image-set(var(--address) 1x)",
  "var(--unset, url(https://other.example/a.png))",
  "-moz-element(#bar)",
])("%s is left out, with its line, and the rest of the rule stays", (value) => {
  const { css, problems } = confineCss(`p {\r\n color: red;\r\n --picture: ${value};\r\n top: 0 }`);
  expect(css).toBe("#blog p{color:red;top:0;}\n");
  expect(problems).toMatchObject([{ line: 3 }]);
});

test.each([
  '@import "https://other.example/a.css";',
  "@property --ink { syntax: '*'; inherits: false }",
  "@scope (body) { nav { top: 0 } }",
  "@counter-style decimal { system: cyclic }",
  "@view-transition { navigation: auto }",
  ":host-context(body) { top: 0 }",
  "} nav { top: 0 }",
])("%s is left out and reported", (rule) => {
  expect(confineCss(`\uFEFF@charset "utf-8";\n${rule}\np { top: 0 }`)).toMatchObject({
    css: "#blog p{top:0;}\n",
    problems: [{ line: 2 }],
  });
});

test("uploads are named, by path or by the site's own address, and can be found elsewhere", () => {
  const css =
    'a { background: url("https://blog.example/static/media/7/%E6%98%A5.png"), url(data:image/gif;base64,R0lG) }';
  expect(confineCss(css, { origin: "https://blog.example", locate: () => "../files/7.png" })).toEqual({
    css: '#blog a{background:url("../files/7.png"), url("data:image/gif;base64,R0lG");}\n',
    uploads: ["/static/media/7/%E6%98%A5.png"],
    problems: [],
  });
});

test("CSS that is too deep is refused whole", () => {
  expect(confineCss("(".repeat(limits.customCssCharacters))).toMatchObject({
    css: "",
    problems: [{ line: 1 }],
  });
});

test("whatever is typed, the result has whole rules that start at the blog, and no other address", () => {
  const pieces = [
    ..."{}()[];:,&\\\"'\n @#.>~*",
    ...[
      "/*",
      "*/",
      "/**/",
      "u",
      "rl(",
      "url(",
      "\\75",
      "//x.example",
      "p",
      "body",
      "html",
      "p{",
      "top:0",
      "--x:",
      ":is(",
    ],
    ...["@media ", "@import ", "@font-face{", "font-family:", "@keyframes k{", "image-set(", "<!--", ":root"],
  ];
  const typed = fc
    .array(fc.constantFrom(...pieces), { maxLength: 24, size: "max" })
    .map((all) => all.join(""));
  let written = 0;
  fc.assert(
    fc.property(fc.constantFrom("", "p{", "p{top:"), typed, (start, rest) => {
      const { css } = confineCss(start + rest);
      written += Number(css !== "");
      let depth = 0;
      let startsRule = true;
      for (const [type, text, , , data] of tokenize({ css })) {
        expect([TokenType.URL, TokenType.BadURL, TokenType.BadString]).not.toContain(type);
        if (type === TokenType.Function) expect(data.value).not.toMatch(/^url$/i);
        if (type === TokenType.Whitespace || type === TokenType.EOF) continue;
        if (startsRule) expect(text).toMatch(/^(#blog|@media|@font-face|@keyframes)$/);
        depth +=
          Number(/[{([]$/.test(text) && /function|^[{([]-token/.test(type)) -
          Number(/^[})\]]-token/.test(type));
        startsRule = depth === 0 && type === TokenType.CloseCurly;
      }
      expect([depth, startsRule]).toEqual([0, true]);
    }),
    { seed: 16, numRuns: 4000 },
  );
  expect(written).toBeGreaterThan(1000);
});
