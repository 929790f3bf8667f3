import temml from "temml";
import { limits } from "../limits.ts";
import { mathElements, safeAttributes } from "./allowed.ts";
import { formulaText } from "./linear-formula.ts";
import { attributesOf, scanHtml, type Tag } from "./scan-html.ts";
import { type Attributes, type Element, element, toHtml } from "./tree.ts";

/** A macro that uses its argument twice doubles the formula at each step. */
const definesMacro = /\\([egx]?def|let|futurelet|(re)?newcommand|providecommand)(?![a-z])/i;

/** Temml's inline styles, which the content security policy forbids, as classes of the stylesheet. */
const styleClasses: [RegExp, string][] = [
  [/font-weight: ?bold/, "tml-bold"],
  [/(^|;)border:/, "tml-box"],
  [/border-top:/, "tml-top"],
  [/border-bottom:/, "tml-bottom"],
  [/border-left:/, "tml-start"],
  [/border-right:/, "tml-end"],
  [/padding-left: ?0(em|pt)?(;|$)/, "tml-flush-start"],
  [/padding-right: ?0(em|pt)?(;|$)/, "tml-flush-end"],
  [/width: ?50%/, "tml-half"],
  [/width: ?100%/, "tml-full"],
];

function withoutStyle(tag: Tag): Attributes {
  const written = attributesOf(tag);
  const { style = "", class: own = "" } = written;
  const attributes = safeAttributes(tag.name, written);
  const color = /(?:^|;)color: ?([#\w]+)/.exec(style)?.[1];
  // Temml writes "undefined" on an empty cell.
  if (color && color !== "undefined") attributes.mathcolor = color;
  const classes = [
    ...own.split(" ").filter((name) => /^(tml-|(up|down)strike$)/.test(name)),
    ...styleClasses.filter(([pattern]) => pattern.test(style)).map(([, name]) => name),
  ];
  if (classes.length > 0) attributes.class = classes.join(" ");
  return attributes;
}

function toTree(mathml: string): Element | undefined {
  const root = element("");
  const open = [root];
  for (const piece of scanHtml(mathml)) {
    if (piece.type === "text") open.at(-1)?.children.push(piece.text);
    else if (piece.type === "comment" || !mathElements.has(piece.name)) continue;
    else if (piece.type === "close") open.pop();
    else {
      const opened = element(piece.name, withoutStyle(piece));
      open.at(-1)?.children.push(opened);
      if (!piece.selfClosing) open.push(opened);
    }
  }
  return root.children.find((child) => typeof child !== "string");
}

/** MathJax knows this environment, and Temml does not. */
const withoutEqnarray = (tex: string): string =>
  tex
    .replace(/\\begin\{eqnarray\*?\}/g, "\\begin{darray}{rcl}")
    .replace(/\\end\{eqnarray\*?\}/g, "\\end{darray}");

/** A formula as MathML whose text is its TeX, or undefined when it cannot be typeset. */
export function typeset(tex: string, displayMode: boolean): Element | undefined {
  if (tex.length > limits.mathFormulaCharacters || definesMacro.test(tex)) return undefined;
  try {
    const math = toTree(
      temml.renderToString(withoutEqnarray(tex), { displayMode, throwOnError: true, maxSize: [20, 200] }),
    );
    return math && { ...math, html: toHtml(math.children), children: [tex], gist: () => formulaText(math) };
  } catch {
    // Besides its own errors, Temml overflows the stack on deep nesting.
    return undefined;
  }
}
