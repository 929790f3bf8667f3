import { parser } from "@lezer/markdown";

const SHOWN_AS_TEXT = new Set(["FencedCode", "CodeBlock", "InlineCode", "Escape"]);

/** What a post's `<!-- comments -->` say. Its page hides them, but its Markdown download has them. */
export function hiddenComments(markdown: string): string[] {
  if (!markdown.includes("<!--")) return [];
  const code: { from: number; to: number }[] = [];
  parser.parse(markdown).iterate({
    enter: ({ name, from, to }) => void (SHOWN_AS_TEXT.has(name) && code.push({ from, to })),
  });
  const comments: string[] = [];
  let nextCode = 0;
  for (let start = markdown.indexOf("<!--"); start >= 0; ) {
    while ((code[nextCode]?.to ?? Infinity) <= start) nextCode++;
    if ((code[nextCode]?.from ?? Infinity) <= start) {
      start = markdown.indexOf("<!--", start + 1);
      continue;
    }
    const closing = markdown.indexOf("-->", start + 2);
    const end = closing < 0 ? markdown.length : closing;
    const words = markdown.slice(start + "<!--".length, end).trim();
    if (words && !/^more$/i.test(words)) comments.push(words);
    start = markdown.indexOf("<!--", end);
  }
  return comments;
}
