import { decodeHTML } from "entities/decode";
import type { Element } from "hast";
import { verbatimHtml } from "./build.ts";
import { attribute, descendants, hasClass, textOf } from "./tree.ts";

/** On one line, so TeX's comments go: they would swallow the rest. */
function mathMarkdown(tex: string, isDisplay: boolean): string {
  const mark = isDisplay ? "$$" : "$";
  const line = tex
    .replace(/(?<!\\)%[^\n]{0,500}\n/g, "\n")
    .replace(/\s+/g, " ")
    .trim();
  return line && mark + line + mark;
}

/** A formula that was typed into HTML, with its entities and the editor's line breaks. */
export function mathHtml(typed: string, isDisplay: boolean): string {
  const html = verbatimHtml(mathMarkdown(decodeHTML(typed.replace(/<br\s?\/?>/gi, "\n")), isDisplay));
  return isDisplay ? `<div>${html}</div>` : html;
}

function texIn(node: Element): string | undefined {
  const { tagName } = node;
  if (tagName === "script") return attribute(node, "type").startsWith("math/tex") ? textOf(node) : undefined;
  if (tagName === "img") {
    const isDrawn = hasClass(node, "latex") || /\bql-img-/.test(attribute(node, "className"));
    return isDrawn ? attribute(node, "alt").replace(/^\s*\\\[|\\\]\s*$/g, "") : undefined;
  }
  if (hasClass(node, "katex-eq")) return textOf(node);
  if (tagName !== "math" && !hasClass(node, "katex")) return undefined;
  const annotation = descendants(node).find((child) => /tex$/i.test(attribute(child, "encoding")));
  return annotation ? textOf(annotation) : attribute(node, "dataLatex");
}

/** The TeX that MathML, KaTeX, MathJax or a picture of a formula was made from. */
export function formulaIn(node: Element): { markdown: string; isDisplay: boolean } | undefined {
  const tex = texIn(node);
  if (!tex?.trim()) return undefined;
  const isDisplay =
    [node, ...descendants(node)].some((each) => attribute(each, "display") === "block") ||
    attribute(node, "dataKatexDisplay") === "true" ||
    /mode=display|displayed-equation/.test(attribute(node, "type") + attribute(node, "className"));
  return { markdown: mathMarkdown(tex, isDisplay), isDisplay };
}

/** Text, line breaks, and a `<` that opens no tag. It stops at the next opener, which keeps the search linear. */
const upTo = (stop: string): string => `((?:(?!${stop})[^<]|<br\\s?/?>|<(?![a-z/!])){1,5000})`;

const pieces = new RegExp(
  [
    String.raw`<(pre|code|script|style|math|textarea|kbd|tt)[\s>][^]*?(?:</\1>|$)`,
    String.raw`\[(code|sourcecode|cc\w{0,30}|latex|katex|math|tex|bash|shell|php|python|js|javascript)[\s\]](?:(?!\[/?\2[\s\]])[^]){0,20000}\[/\2\]`,
    String.raw`<!--[^]*?(?:-->|$)|<[a-z][^<>]*>|\$latex [^$]+\$|\\[\\$]`,
    String.raw`\$\$${upTo(String.raw`\$\$`)}\$\$`,
    String.raw`\\\[${upTo(String.raw`(?<!\\)\\[\[\]]`)}\\\]`,
    String.raw`\\begin\{((?:equation|align|gather|multline|eqnarray)\*?)\}${upTo(String.raw`\\(?:begin|end)\{\5\}`)}\\end\{\5\}`,
    String.raw`\\\(${upTo(String.raw`\\[()]`)}\\\)`,
    String.raw`\$([^\s$<][^$<\n]{0,500})\$(?!\d)`,
  ].join("|"),
  "gi",
);

const hasCommand = (tex: string): boolean => /\\[a-z]{2}/i.test(tex) && !/[a-z]:\\|\$\w*\\/i.test(tex);

/** Tells a formula from a shell's prompt, a price rating or a pattern. */
const looksLikeTex = (tex: string): boolean =>
  !/\\(e|033)\[|\.\*|\\[dws][+*]/.test(tex) && (hasCommand(tex) || /[=^_+]|^\s*[\w(),]{1,8}\s*$/.test(tex));

/**
 * Finds the formulas that MathJax or KaTeX drew in the reader's browser, so that they are not escaped as
 * text. Between single dollars it takes a TeX command to tell one from prices, unless `dollarsAreMath`.
 */
export function markMath(html: string, dollarsAreMath = false): string {
  if (!/[$\\]/.test(html)) return html;
  let sawCommand = dollarsAreMath;
  const replace = (all: string, ...groups: (string | undefined)[]): string => {
    const [, , doubled, bracketed, environment, lines, inline, single] = groups;
    if (environment) return mathHtml(`\\begin{${environment}}${lines}\\end{${environment}}`, true);
    if (single !== undefined) {
      const isMath = hasCommand(single) || (sawCommand && !/\s$|^\d[\d.,]*[\s–-]+\p{L}{2}/u.test(single));
      sawCommand ||= isMath;
      return isMath ? mathHtml(single, false) : all;
    }
    const tex = doubled ?? bracketed ?? inline;
    return tex !== undefined && looksLikeTex(tex) ? mathHtml(tex, inline === undefined) : all;
  };
  const wasKnown = sawCommand;
  const marked = html.replace(pieces, replace);
  // One sure formula shows that the plain `$x$` before it was one too.
  return sawCommand && !wasKnown ? html.replace(pieces, replace) : marked;
}
