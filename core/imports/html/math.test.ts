import * as fc from "fast-check";
import { expect, test } from "vitest";
import { renderMarkdown } from "../../markdown/render.ts";
import { htmlToMarkdown } from "./convert.ts";
import { markMath } from "./math.ts";

const markdownOf = (html: string) => htmlToMarkdown(markMath(html)).markdown;
const mathml = (tex: string, display = "") =>
  `<math${display}><semantics><mi>x</mi><annotation encoding="application/x-tex">${tex}</annotation></semantics></math>`;

test.each([
  [String.raw`<p>So \(a_1 &lt; b_2\) holds.</p>`, "So $a_1 < b_2$ holds."],
  [String.raw`<p>Then \[ x^* y^* \\[2pt] z \] ends.</p>`, "Then\n\n$$x^* y^* \\\\[2pt] z$$\n\nends."],
  ["<p>$$a_1 % note<br>+ b_1$$</p>", "$$a_1 + b_1$$"],
  [String.raw`<p>\begin{align}a &amp;= 1\end{align}</p>`, String.raw`$$\begin{align}a &= 1\end{align}$$`],
  [String.raw`<p>If $x_1$ then $\alpha_1$.</p>`, String.raw`If $x_1$ then $\alpha_1$.`],
  [`<p>A ${mathml("a_1")}.</p>${mathml("b^*", ' display="block"')}`, "A $a_1$.\n\n$$b^*$$"],
  [`<span class="katex">${mathml("a_1")}<span class="katex-html">a1</span></span>`, "$a_1$"],
  ['<script type="math/tex; mode=display">a<b</script>', "$$a<b$$"],
  [String.raw`<img class="latex" src="https://s0.example/latex.php" alt="\pi">`, String.raw`$\pi$`],
])("%s is a formula", (html, markdown) => {
  expect(markdownOf(html)).toBe(markdown);
  expect(renderMarkdown(markdown).html).toContain("<math");
});

test.each([
  "<p>It costs $5, or $10 with tea.</p>",
  "<p>Cheap: $$ for lunch and $$ for dinner.</p>",
  String.raw`<p>Copy $HOME\bin to C:\temp\$name.</p>`,
  String.raw`<p>PS1 is \[\e[0m\], and sed has \(.*\).</p>`,
  String.raw`<pre>\(a_1\) $$x^2$$</pre><p><code>$\alpha$</code></p>`,
])("%s is not", (html) => expect(markMath(html)).toBe(html));

test("equals signs that were text mark nothing", () => {
  expect(renderMarkdown(markdownOf("<p>a ==b== c, ==<b>d</b>==</p>")).html).not.toContain("<mark");
});

test("openers that are never closed take linear time", () => {
  for (const opener of ["\\( ", "\\[ ", "$x ", "\\begin{align} ", "[code] ", "<pre "]) {
    const html = opener.repeat(30_000);
    expect(markMath(html) === html).toBe(true);
  }
});

test("finding formulas loses no word", () => {
  const piece = fc.constantFrom(
    "$",
    "$$",
    "\\(",
    "\\)",
    "\\[",
    "\\]",
    " ",
    "_",
    "^",
    "<br>",
    "<b>",
    "</b>",
    "\\pi ",
    "word",
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
      const html = pieces.join("");
      expect(markdownOf(html).split("word")).toHaveLength(html.split("word").length);
    }),
    { seed: 17, numRuns: 200 },
  );
});
