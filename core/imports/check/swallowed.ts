import type { Token } from "markdown-it";

import { isClosed } from "../markdown/body/code.ts";

const HEADING = /(?<=^|\n\n)\n?#{2,6} \S.{0,40}/;

const PICTURE_OR_LINK =
  /^.{0,200}?(?:!\[[^[\]\n]{0,200}\]\(\S|\[[^[\]\n]{1,200}\]\((?:https?:\/\/|\/file\))).{0,40}/m;

/** A fence that opens a block, or one with a heading or a sentence after it. */
const STRAY_FENCE =
  /^[ \t]{0,40}```(?:[A-Za-z][\w=+#:.-]{0,40}[ \t]*$|\s{1,9}^(?:#{1,6} |\p{sc=Han}).{0,40}|\p{sc=Han}.{0,40})/mu;

/** Of each block of code that seems to hold the text around it, the line that gives it away. */
export function swallowedLines(blocks: Token[], markdown: string): string[] {
  // A post about Markdown shows it on purpose.
  const isAboutMarkdown = /markdown|\bmdx?\b(?<!\.mdx?)/i.test(markdown);
  return blocks.flatMap((block) => {
    const { type, content } = block;
    const taken =
      type === "fence" && !isClosed(block) && (HEADING.exec(content) ?? PICTURE_OR_LINK.exec(content));
    if (taken) return taken[0].trim();
    if (isAboutMarkdown) return [];
    if (type === "fence") return STRAY_FENCE.exec(content)?.[0].trim() ?? [];
    if (type !== "code_block") return [];
    return (PICTURE_OR_LINK.exec(content) ?? /^[ \t]{0,40}```.{0,40}/m.exec(content))?.[0].trim() ?? [];
  });
}
