/// <reference path="./packages.d.ts" />
import emoji from "markdown-it-emoji/lib/data/full.mjs";
import type { Project } from "../project/project.ts";
import { blocksOf, replaceInProse } from "./code.ts";
import type { BodyContext } from "./context.ts";
import { messages } from "./messages.ts";
import { paragraphs } from "./write.ts";

/** Small additions to Markdown that generators share. */

const ATTRIBUTE = String.raw`(?:[.#][\w-]{1,60}|[\w-]{1,30}=(?:"[^"\n{]{0,300}"|'[^'\n{]{0,300}'|[\w%]{1,30}))(?![\w-])`;
const KRAMDOWN_LIST = new RegExp(
  String.raw`\{:(?::nomarkdown|\/(?:nomarkdown)?)\}|\{:(?::options)?(?: ?${ATTRIBUTE}){1,20} ?\/?\}`,
  "g",
);
/** After a link, a picture or stressed words, or on a line of its own. */
const BARE_LIST = new RegExp(
  String.raw`(?<=\]\([^()\n]{1,1000}\)|\S(?:\*\*|==)|^)(?:\{(?:,? ?${ATTRIBUTE}){1,20} ?\}){1,5}`,
  "gm",
);

/** Satchel makes its own table of contents, and a theme's classes mean nothing here. */
export function dropLayoutMarks(markdown: string, site: Project): string {
  const toc =
    /^(?:> ?)?(?:@?\[TOC\](?:\([^()\n]{0,200}\))?|\[\[_?TOC_?\]\]|(?:[*-]|1\.) .*\n\{: ?toc ?\})[ \t]*(?:\n|$)/gim;
  // Hugo's Book theme parts its columns with an arrow.
  let text = replaceInProse(
    replaceInProse(markdown, toc, () => ""),
    /^<--->$/gm,
    () => "",
  );
  text = replaceInProse(
    text,
    /^((?:> ){0,4}#{1,6} .{1,500}?) ?\\?\{:? ?(?:#|id=")([^\s{}"<>]{1,200})[^{}\n]{0,100}\}[ \t]*$/gm,
    ([, heading, id]) => `${heading} <a id="${id}"></a>`,
  );
  // An abbreviation's meaning, which was a tooltip, stays in sight.
  text = replaceInProse(
    text,
    /^\*\[([^[\]*\n]{1,60})\]: *(\S.*)$/gm,
    ([, short, long]) => `- ${short}: ${long}`,
  );
  if (site.kind === "jekyll" || site.config) text = replaceInProse(text, KRAMDOWN_LIST, () => "");
  return text.includes("{") && site.kind !== "vault" ? replaceInProse(text, BARE_LIST, () => "") : text;
}

const CAPTION =
  /\\?\[caption ([^[\]\n]{0,2000}?)\\?\](\[?!\[(?:(?!\[caption )[^\n]){1,2000}?\)(?![\]"]))((?:(?!\[caption )[^\n]){0,500}?)\\?\[\/caption\\?\]/g;

/** WordPress's, which its exporters to Markdown leave behind. */
export const convertCaptions = (markdown: string): string =>
  replaceInProse(
    markdown,
    CAPTION,
    ([, attributes = "", picture, words = ""]) =>
      `${paragraphs(picture, words.trim() || /\bcaption="([^"]*)"/.exec(attributes)?.[1])}\n\n`,
  );

const LAZY_SOURCE = /\sdata-(?:src|original|lazy-src|lazy|actualsrc|echo)=/i;

/** A script gave these pictures their address once they came into view. */
export const loadLazyImages = (markdown: string): string =>
  replaceInProse(markdown, /<im(?:g|age)\s[^<>]{1,4000}>/gi, ([tag = ""]) => {
    // Browsers take `<image src>` for `<img src>`.
    if (/^<image\b/.test(tag)) return /\ssrc=/.test(tag) ? tag.replace("image", "img") : undefined;
    if (!LAZY_SOURCE.test(tag)) return undefined;
    return tag.replace(/\ssrc=(?:"[^"]*"|'[^']*'|[^\s>]*)/i, "").replace(LAZY_SOURCE, " src=");
  });

export const emojiNamed = (name: string): string | undefined =>
  Object.hasOwn(emoji, name) ? emoji[name] : undefined;

/** Any plugin may have drawn them, so a name that stands apart counts also where none is known of. */
export const convertEmoji = (markdown: string, site: Project): string =>
  replaceInProse(
    markdown,
    site.emoji ? /(?<![\w/]):([\w+-]{1,40}):(?![\w/])/g : /(?<=^|\s):([a-z][a-z_]{2,40}):(?![\w/:])/gm,
    ([, name = ""]) => emojiNamed(name),
  );

/** Formulas are matched so that the signs in them are not. */
const RAISED_OR_LOWERED =
  /\$\$[^$]{1,8000}\$\$|\$[^$\n]{1,2000}\$|(?<=[\w)])\^([\w+-]{1,10})\^(?![\w(^])|(?<=[A-Za-z])~([\w+-]{1,10})~(?!~)/g;

/** `x^2^` and `H~2~O`, as Pandoc and markdown-it's plugins read them. */
export const convertSuperscripts = (markdown: string): string =>
  replaceInProse(markdown, RAISED_OR_LOWERED, ([, raised, lowered]) =>
    raised ? `<sup>${raised}</sup>` : lowered ? `<sub>${lowered}</sub>` : undefined,
  );

/** `js [a.js]` in VitePress, `js:a.js` and `js filename="a.js"` in Next.js starters. */
const FENCE_TITLE =
  /^([^`~]*(?:`{3,}|~{3,}) ?[\w+#-]+)(?:(?: ?\{[\d, -]+\})? ?\[([^\]"]+)\]|:(?:title=)?((?!line-numbers|no-line)[^\s"{]+)| .*?\bfile(?:name)?="([^"]+)").*$/;
const HIGHLIGHT_LINE = /^\s*(?:\/\/|#|\/\*|<!--|\{\/\*) ?highlight-(?:next-line|start|end)\b[ */}>-]*$/;
const HIGHLIGHT_MARK = / ?(?:\/\/|#) ?(?:\[!code (?:highlight|hl|focus)(?::\d+)?\]|highlight-line)$/;

/** A block's title in Satchel's spelling, and its code without the comments that only marked lines. */
export function tidyFences(markdown: string): string {
  if (!/```|~~~/.test(markdown)) return markdown;
  const lines: (string | undefined)[] = markdown.split("\n");
  for (const { type, map } of blocksOf(markdown) ?? []) {
    if (type !== "fence" || !map) continue;
    const [, opening, ...titles] = FENCE_TITLE.exec(lines[map[0]]?.slice(0, 500) ?? "") ?? [];
    if (opening) lines[map[0]] = `${opening} title="${titles.find(Boolean)}"`;
    // A block of Markdown may be there to show these very comments.
    if (/\b(?:md|mdx|markdown)\b/.test(lines[map[0]] ?? "")) continue;
    for (let at = map[0] + 1; at < map[1] - 1; at++) {
      lines[at] = HIGHLIGHT_LINE.test(lines[at] ?? "") ? undefined : lines[at]?.replace(HIGHLIGHT_MARK, "");
    }
  }
  return lines.filter((line) => line !== undefined).join("\n");
}

const DRAWING = /<svg\b([^<>]{0,2000})>(?:(?!<svg\b).){1,100000}?<\/svg>/gs;

/** Satchel shows no inline SVG, but shows the same as an image, in which nothing can run. */
export const convertDrawings = (markdown: string, { links, omitted }: BodyContext): string =>
  replaceInProse(markdown, DRAWING, ([svg = "", attributes = ""]) => {
    const isIcon =
      /\bwidth=["']?(?:\d\d?(?:px)?|[\d.]+r?em)["' ]|viewBox=["'][\d -]{0,12} \d\d? \d\d?["']/i.test(
        attributes,
      );
    if (isIcon) return undefined;
    links.warn(messages.drawingsAsImages);
    omitted.push(svg);
    const whole = /\sxmlns=/.test(attributes)
      ? svg
      : svg.replace("<svg", '<svg xmlns="http://www.w3.org/2000/svg"');
    const escaped = whole
      .replaceAll("&nbsp;", "&#160;")
      .replace(/\s+/g, " ")
      .replace(/[%#"<>&{}$*_`\\[\]|]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
    return `<img src="data:image/svg+xml,${escaped}" alt="" />`;
  });
