import { checkHtmlSize } from "../blog/post.ts";
import type { Relink } from "../html/attributes.ts";
import { type Converted, htmlToMarkdown } from "../html/convert.ts";
import { markMath } from "../html/math.ts";
import { boxesAsCallouts } from "./boxes.ts";
import { flattenBuilders } from "./builders.ts";
import { markParagraphs } from "./paragraphs.ts";
import { expandShortcodes, type PostContext } from "./shortcodes.ts";

export function bodyToMarkdown(
  content: string,
  isBlocks: boolean,
  context: PostContext,
  relink: Relink,
): Converted {
  // These marks only switch a plugin on, and QuickLaTeX's makes `$…$` a formula.
  const plain = flattenBuilders(escapeTypedCode(content), context).replace(
    /(?<!\[)\[(?:latexpage|mathjax)\]/g,
    "",
  );
  const html = expandShortcodes(markMath(boxesAsCallouts(plain), content.includes("[latexpage]")), context);
  return htmlToMarkdown(checkHtmlSize(html), {
    relink,
    prepare: (nodes) => markParagraphs(nodes, !isBlocks),
  });
}

export function commentToMarkdown(content: string): Converted {
  return htmlToMarkdown(escapeTypedCode(content), {
    prepare: (nodes) => markParagraphs(nodes, true),
    forComment: true,
  });
}

const formatting =
  /<(?!\/?(?:a|b|br|cite|code|del|em|font|i|img|ins|kbd|mark|p|s|samp|span|strong|sub|sup|tt|u|var)[\s/>])/gi;

const PASTED_BLOCK = /<\/?(?:[ou]l|li|div)(?: [^<>]{0,1000})?>/gi;

/** CodeColorer's block. */
const COLORED_CODE =
  /(?<=^|\n)<code( lang="[\w#+-]{1,30}"[^<>]{0,200}>\n(?:(?!<\/?code\b)[\s\S]){1,100000})<\/code>/g;

/**
 * Highlighter plugins escaped code as they showed it, so it is stored as it was typed and a browser
 * would take `<stdio.h>` for a tag. In a `<pre>` that names its language for one of them, all is code.
 */
function escapeTypedCode(html: string): string {
  return html
    .replace(COLORED_CODE, "<pre$1</pre>")
    .replace(
      /(<pre(?:\s[^<>]*)?>)([\s\S]*?)(<\/pre>|$)/gi,
      (_, open: string, code: string, close: string) => {
        const isAllCode = /\slang=|brush:/.test(open) && !/^\s*<code|&lt;|<br/.test(code);
        // With no highlighter, or in code that was pasted in its colours, the browser took these for tags too.
        const wasHtml =
          (/^<pre>$/i.test(open) && !/^\s*<code/.test(code)) || (!isAllCode && code.includes("<span style="));
        const shown = wasHtml ? code.replace(PASTED_BLOCK, "") : code;
        return open + shown.replace(isAllCode ? /</g : formatting, "&lt;") + close;
      },
    );
}
