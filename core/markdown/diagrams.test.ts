import * as fc from "fast-check";
import { expect, test } from "vitest";
import { limits } from "../limits.ts";
import { diagramsFor } from "./diagrams.ts";
import { renderMarkdown } from "./render.ts";
import { standaloneHtml } from "./stored-html.ts";
import { diagramSamples } from "./testing/diagrams.ts";

const fenced = (source) => `\`\`\`mermaid\n${source}\n\`\`\`\n`;
const diagrams = await diagramsFor([fenced("")]);
const render = (source, options = {}) => renderMarkdown(fenced(source), { diagrams, ...options });
const svgIn = (html) => decodeURIComponent(/src="data:image\/svg\+xml,([^"]*)"/.exec(html)[1]);

test("the library is not loaded for a text that only speaks of it", async () => {
  expect(await diagramsFor(["A mermaid.\n\n```js\nmermaid()\n```"])).toBeUndefined();
});

test.each(Object.entries(diagramSamples))(
  "%s is a picture with its own background, in a feed too",
  (_, source) => {
    const { html, text, addresses } = render(source);
    expect(html).toMatch(
      /^<figure class="diagram"><div[^>]*><img src="[^"]*" alt="[^"]*茶[^"]*" width="\d+" height="\d+">/,
    );
    expect(svgIn(html)).toMatch(/^<svg width="\d+" height="\d+"[^>]* style="background:#fff;.*茶/s);
    expect(standaloneHtml(html, "https://a.example/")).toBe(html);
    expect([text, addresses]).toEqual([expect.stringContaining("茶"), []]);
  },
);

test("the author's description is the picture's, and a theme is honoured", () => {
  expect(render('graph LR\naccTitle: Tea & "milk"\nA-->B').html).toContain(
    'alt="Tea &amp; &quot;milk&quot;"',
  );
  const themed = render("---\nconfig:\n  theme: forest\n---\ngraph LR\nA-->B").html;
  expect(svgIn(themed)).not.toBe(svgIn(render("graph LR\nA-->B").html));
});

const chain = (count) => Array.from({ length: count }, (_, index) => `n${index}-->n${index + 1}`).join("\n");

test.each([
  ["flowchart LR\nA --> [ -->", "line 2"],
  ["hello", "kind of diagram"],
  ["sankey\na,b,1", "kind of diagram"],
  [`graph TD\n${chain(limits.diagramParts + 1)}`, "too large"],
  ["gantt\ndateFormat YYYY-MM-DD\nexcludes weekends\na: 2020-01-01, 9999999d", "line 4"],
])("a bad diagram stays code, and only its author is told why (%#)", (source, reason) => {
  const { html } = render(source);
  expect(html).toMatch(/^<pre[^>]*><code class="language-mermaid">.*<\/pre>$/s);
  const explained = render(source, { explainIn: "en" }).html;
  expect(explained.slice(html.length)).toMatch(new RegExp(`^<p class="problem">.*${reason}`));
});

test("diagrams past a text's share stay code", () => {
  const { html } = renderMarkdown(fenced("graph LR\nA-->B").repeat(limits.diagramsPerText + 2), { diagrams });
  expect([html.match(/<img/g).length, html.match(/<pre/g).length]).toEqual([limits.diagramsPerText, 2]);
});

test("whatever is typed into a diagram, the result is one image or one block of code", () => {
  const typed = fc.constantFrom(
    '"',
    "<script>",
    "%",
    "#",
    "&",
    "\n",
    "-->",
    "[",
    "🌸",
    "\\",
    "$$x$$",
    "<img src=x>",
    ":",
  );
  const edit = fc.tuple(fc.constantFrom(...Object.values(diagramSamples)), fc.nat(120), typed);
  const shape =
    /^(<figure class="diagram"><div[^<>]*><img [^<>]*><\/div><\/figure>|<pre[^<]*<code[^<]*<\/code><\/pre>)$/;
  fc.assert(
    fc.property(edit, ([source, at, text]) =>
      shape.test(render(source.slice(0, at) + text + source.slice(at)).html),
    ),
    { seed: 1, numRuns: 150 },
  );
});
