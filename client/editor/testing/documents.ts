import * as fc from "fast-check";

const words = ["tea", "绿茶", "🌸", "\\*", "&amp;", "$5", "**"];
const marked = ["**bold**", "*it*", "***both***", "~~gone~~", "==marked==", "`code`", "**注意：**请"];
const links = [
  "[link](/a)",
  "[**b**](/a 'T')",
  "[ref][r]",
  "[r]",
  "[]()",
  "<https://a.example>",
  "[^1]",
  "[a\nb](/c)",
];
const drawn = ["![pic](/none.png)", "![](/a.mp4)", "[![p](/none.png)](/a)", "$x^2$", "$$y$$"];
const inline = fc.constantFrom(...words, ...marked, ...links, ...drawn);
const line = fc.array(inline, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(" "));

/** `§` stands for a line of text. */
const shapes = [
  ["§", "§", "# §", "### § ##", "§\n===", "> §\n§", "> [!TIP]\n> §", "> > §", "---", "[r]: /b"],
  ["- §\n  - §", "1. §\n\n   §", "- [ ] §\n- [x] §", "> - §", "-", "    §", "| § | b |\n|:-|-:|\n| | § |"],
  [
    '```js title="a"\nlet a = "<";\n```',
    "- ```js\n  1\n  2\n  ```",
    "```",
    "$$\n- x\n$$",
    "$$",
    "```math\nx\n```",
  ],
  ["```mermaid\ngraph LR\nA-->B\n```", '<p><img src="/none.png"></p>'],
].flat();
const block = fc
  .tuple(fc.constantFrom(...shapes), line)
  .map(([shape, text]) => shape.replaceAll("§", () => text));

/** Markdown with everything that live preview decorates, whole or half typed. */
export const documents = fc
  .array(fc.tuple(block, fc.constantFrom("\n\n", "\n\n", "\n")), { minLength: 1, maxLength: 6, size: "max" })
  .map((blocks) => blocks.flat().slice(0, -1).join(""));
