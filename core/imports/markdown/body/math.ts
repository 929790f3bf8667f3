import { decodeHTML } from "entities";
import { VARIABLE } from "../../../markdown/signs.ts";
import type { Dialect, Project } from "../project/project.ts";
import { blocksOf, maskCode, replaceInProse } from "./code.ts";

type MathDialect = Dialect & Partial<Pick<Project, "kind">>;

/** MathJax's own tag, which Satchel would hide like any other script. */
const SCRIPT = /<script type=["']math\/tex([^"'<>]{0,20})["']>((?:(?!<script).){1,5000}?)<\/script>/gs;

/** A formula that was wrapped in HTML to keep Markdown's hands off it. */
const WRAPPED =
  /<(div|p|center|span)(?: [^<>]{0,200})?>\s{0,20}((?:\$|\\[([]|\\begin\{)(?:[^<]|<(?![a-z/])){1,5000}?(?:\$|\\[)\]]|\}))\s{0,20}<\/\1>/g;

const ENVIRONMENT =
  "(?:equation|align|alignat|aligned|gather|multline|eqnarray|cases|array|[pbvB]?matrix)\\*?";

/** One search for every spelling, so that none is looked for inside another. */
const FORMULA = new RegExp(
  [
    String.raw`\\\$`,
    String.raw`(?<=^[ \t>]{0,16})\$\$((?:[^$]|\$(?!\$)){0,8000}?)\$\$`,
    String.raw`\$\$((?:[^$\n]|\$(?!\$)|\n(?!\n)){1,5000}?)\$\$|\$\$`,
    String.raw`\$((?:[^$\n]|\n(?!\n)){1,2000})\$(?!\$)`,
    String.raw`(?<!\\)(\\\\?)\(((?:(?!\\\()[^\n]|\n(?!\n)){1,2000}?)\4\)`,
    String.raw`(?<!\\)(\\\\?)\[((?:(?!\\\[)[^]|\\\[(?=\d)){1,5000}?)\6\]`,
    String.raw`(?<=^ {0,8})\\begin\{(${ENVIRONMENT})\}(?:(?!\\begin\{\8\})[^]){1,8000}?\\end\{\8\}`,
  ].join("|"),
  "gm",
);

const hasCommand = (tex: string): boolean => /\\[a-z]{2}/i.test(tex);

/** Escaped brackets are common in prose too: `\[1\]`, `\(see above\)`. */
const looksLikeTex = (tex: string): boolean =>
  hasCommand(tex) || /[\w)}][\^_][{\d]|\w\^\w|^\s*[a-z]_[a-z]\s*$/i.test(tex);

/** The formula as MathJax got it, once Markdown had taken the backslashes that were there for Markdown. */
function unescaped(tex: string): string {
  // Authors who patched their renderer wrote plain TeX, so only what is senseless as TeX is undone.
  const isDoubled = /\\\\[a-z]{2}/i.test(tex) && !/(?<!\\)\\[a-z]{2}/i.test(tex);
  if (isDoubled) return tex.replace(/\\([\\_*{}[\]])/g, "$1");
  const hasRows = tex.includes("\\begin");
  return tex.replace(
    /\\(?:text\w{0,4}|mathrm|mathtt|operatorname)\{[^{}]*\}|\\{3,6}(?=\s)|\\\\[{},;|%#]?|\\[_*<>()[\]]/g,
    (found) => {
      if (/^\\{3,}$/.test(found)) return "\\\\";
      if (found === "\\>" && !tex.includes("\\<")) return found;
      if (/^\\[^\\]$/.test(found)) return found.charAt(1);
      return /^\\\\[{},;|%#]$/.test(found) && !(hasRows && found.endsWith("{") && !tex.includes("\\\\}"))
        ? found.slice(1)
        : found;
    },
  );
}

function convertFormula(
  markdown: string,
  groups: string[],
  index: number,
  site: MathDialect,
  hasFormulas: boolean,
): string | undefined {
  const [whole = "", block, inLine, single, roundMark, round, squareMark, square, environment] = groups;
  const read = (tex: string): string =>
    (site.escapesMath ? unescaped(tex) : tex)
      .replace(/\\KaTeX\b/g, "\\mathrm{KaTeX}")
      .replace(/(?<!\\)\\\*/g, "*");
  const before = /.*$/.exec(markdown.slice(Math.max(0, index - 200), index))?.[0] ?? "";
  const after = /^.*/.exec(markdown.slice(index + whole.length, index + whole.length + 200))?.[0] ?? "";
  const inline = (tex: string): string =>
    `${/\d$/.test(before) ? " " : ""}$${tex.trim()}$${/^\d/.test(after) ? " " : ""}`;
  const display = (tex: string): string => {
    const isBlock = !before.trim() && !after.trim() && !/^ *\S.*\n\s*\n/s.test(tex);
    // Only as a block of its own may it hold a blank line, or one that looks like Markdown.
    if (!tex.includes("\n") || isBlock || /^[\s>|]|^[-*+] |^\d+\. /.test(before)) return `$$${tex}$$`;
    return `${before ? "\n" : ""}$$\n${tex.trim()}\n$$${after.trim() ? "\n" : ""}`;
  };

  if (environment) return `$$\n${before}${read(whole)}\n${before}$$${after.trim() ? "\n" : ""}`;
  if (single) {
    if (single.startsWith("latex ")) return inline(read(single.slice("latex ".length)));
    const isEscaped =
      /\\[_*[]|\\\\\{/.test(single) &&
      single === single.trim() &&
      !VARIABLE.test(single) &&
      !/\p{sc=Han}{5}/u.test(single);
    // MathJax takes `$ a = b $`. Among other formulas it is one too, unless it reads as prices and words.
    const isSpaced =
      (hasFormulas || /^ [A-Za-z][_^][\w{]\S* $/.test(single)) &&
      !/^(?:\w| \d)/.test(after) &&
      !/\p{L}{2} \p{L}{2}|\p{sc=Han}|\n/u.test(single) &&
      /\S/.test(single);
    const isFormula = !single.includes("`") && (hasCommand(single) || isEscaped || isSpaced);
    // Only a displayed formula can have a number.
    if (isFormula && single.includes("\\tag{")) return display(read(single).trim());
    return isFormula ? `$${read(single).trim()}$` : undefined;
  }
  const mark = roundMark || squareMark;
  if (mark) {
    const tex = round || square || "";
    const isAlone = !round && !before.trim() && !after.trim() && (mark.length > 1 || /^\n.*\n *$/s.test(tex));
    if (!(site.bracketsMath || isAlone || looksLikeTex(tex) || (round && mark.length > 1))) return undefined;
    return round ? inline(read(tex)) : display(read(tex));
  }
  const tex = block || inLine;
  if (!tex?.trim()) return /^\$\$\s*\n[\s>]*\$\$$/.test(whole) ? "" : undefined;
  // A heading ends with its line, so its `$$` opens nothing.
  if (tex.includes("\n") && /^#{1,6} /.test(before)) return undefined;
  if (site.kind !== "jekyll") return display(read(tex));
  // kramdown keeps `$$` from Markdown, and reads it inside a sentence as an inline formula.
  const isInSentence = /[\p{L}]/u.test(before + after) && !tex.includes("\n") && !tex.includes("\\tag");
  const plain = tex.replace(/(?<!\\)\\([[\]])/g, "$1");
  return isInSentence ? inline(plain) : display(plain);
}

const IN_BACKTICKS = /(?<!`)`(?:(\$\$?)([^`$]{1,5000})\1|\\\(([^`]{1,2000})\\\))`(?!`)/g;

const SPANS_SOUGHT = 500;

/** A span that a block of code shows as an example is left alone. */
function withoutBackticks(markdown: string): string {
  const fences = (blocksOf(markdown) ?? []).filter(({ type }) => type === "fence" || type === "code_block");
  const code = fences.map(({ content }) => content).join("\n");
  let searches = 0;
  return markdown.replace(IN_BACKTICKS, (span, mark = "$", tex?: string, bracketed = "") =>
    ++searches <= SPANS_SOUGHT && code.includes(span) ? span : mark + (tex ?? bracketed).trim() + mark,
  );
}

/** Formulas in the spellings that MathJax and KaTeX took, as `$…$` and `$$…$$`. */
export function convertMath(markdown: string, site: MathDialect): string {
  // The editor Mou wrote three dollars.
  const paired = replaceInProse(markdown, /(?<!\$)\${3}([^$]{1,2000})\${3}(?!\$)/g, ([, tex = ""]) =>
    looksLikeTex(tex) ? `$$${tex}$$` : undefined,
  );
  const bare = replaceInProse(paired, WRAPPED, ([, name, tex = ""]) => {
    if (!/^\$\$|^\\/.test(tex) && !looksLikeTex(tex)) return undefined;
    return name === "span" ? decodeHTML(tex) : `\n${decodeHTML(tex)}\n`;
  });
  const hasFormulas = bare.includes("$") && /\$[^$\n`]{0,200}\\[a-z]{2}[^$\n`]{0,200}\$/.test(maskCode(bare));
  const text = replaceInProse(bare, FORMULA, (groups, index) =>
    convertFormula(bare, groups, index, site, hasFormulas),
  );
  return replaceInProse(
    site.codeMath ? withoutBackticks(text) : text,
    SCRIPT,
    ([, mode = "", written = ""]) => {
      const tex = written.replace(/^% <!\[CDATA\[|%\]\]>$/g, "").trim();
      if (written.includes("\n")) return `$$\n${tex}\n$$`;
      return mode.includes("display") ? `$$${tex}$$` : `$${tex}$`;
    },
  );
}
