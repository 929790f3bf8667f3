import * as fc from "fast-check";
import { expect, test } from "vitest";
import { hiddenComments } from "./hidden-comments.ts";
import { renderMarkdown } from "./markdown/render.ts";

test.each([
  ["Words <!-- a note --> and <!--\ntwo\nlines\n-->", ["a note", "two\nlines"]],
  ["<div>\n<!-- in a block -->\n</div>", ["in a block"]],
  ["<!-- never closed\n\nWords", ["never closed\n\nWords"]],
  ["One\n\n<!--more-->\n\n<!-- More --> <!----> <!-->", []],
  ["`<!-- a -->`\n\n```html\n<!-- b -->\n```\n\n    <!-- c -->\n\n\\<!-- d --> <!-- e -->", ["e"]],
])("%j", (markdown, comments) => {
  expect(hiddenComments(markdown)).toEqual(comments);
});

test("it names exactly the comments whose words the page leaves out", () => {
  const forms = [
    "<!-- W -->",
    "a <!-- W --> b",
    "`<!-- W -->`",
    "```\n<!-- W -->\n```",
    "> <!-- W -->",
    "- <!-- W -->",
    "<p><!-- W --></p>",
    "W",
  ];
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...forms), { maxLength: 8 }), (blocks) => {
      const words = blocks.map((_, place) => `w${place}x`);
      const markdown = blocks.map((block, place) => block.replace("W", words[place])).join("\n\n");
      const { html } = renderMarkdown(markdown);
      expect(hiddenComments(markdown)).toEqual(words.filter((word) => !html.includes(word)));
    }),
    { seed: 1 },
  );
});
