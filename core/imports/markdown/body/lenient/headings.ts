import { replaceInProse } from "../code.ts";

/** `##Heading`, with no space. After one `#`, only Chinese is surely not `#123` or `#include`. */
export const spaceHeadings = (markdown: string): string =>
  replaceInProse(
    markdown,
    /(?<=^|\n)#{2,6}(?=[\p{L}\p{N}\u00a0\u3000…“《])|(?<=^|\n\n|(?:^|\n)#{1,6} [^\n]{1,200}\n)#(?=\p{Script=Han}[^#\n]*(?:\n|$))/gu,
    ([marks]) => `${marks} `,
  );
