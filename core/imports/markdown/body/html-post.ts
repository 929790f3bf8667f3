import { PostParts } from "../../blog/post.ts";
import { codeHtml } from "../../html/build.ts";
import { type Converted, htmlToMarkdown } from "../../html/convert.ts";
import { markMath } from "../../html/math.ts";
import { expandShortcodes } from "../../wordpress/shortcodes.ts";

const HIGHLIGHT =
  /\{% ?highlight ([\w+#-]+)[^%{]{0,100}%\}\n?((?:[^{]|\{(?!% ?highlight))*?)\n?\{% ?endhighlight ?%\}/g;

const FROM_WORDPRESS = /\[\/[a-z]{1,20}\]|\$latex /;

/** A Jekyll post written in HTML, as those that once moved from WordPress or Blogger are. */
export function markdownOfHtml(html: string): Converted {
  const plain = html
    .replace(/\{\{ ?site\.(?:baseurl|url) ?\}\}/g, "")
    .replace(HIGHLIGHT, (_all, language: string, code: string) => codeHtml(code, language));
  const parts = new PostParts();
  const marked = markMath(plain);
  const expanded = FROM_WORDPRESS.test(plain) ? expandShortcodes(marked, { parts }) : marked;
  const { markdown, warnings } = htmlToMarkdown(expanded);
  return { markdown, warnings: [...parts.warnings, ...warnings] };
}
