import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { documentIn, type Json, textOf } from "../blog/json.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { checkHtmlSize, type PostParts } from "../blog/post.ts";
import type { Relink } from "../html/attributes.ts";
import { escapeHtml } from "../html/build.ts";
import { htmlToMarkdown } from "../html/convert.ts";
import { markMath } from "../html/math.ts";
import { parseHtml } from "../html/parse.ts";
import { htmlToText } from "../html/plain.ts";
import { attribute, descendants, element, textOf as textOfNode } from "../html/tree.ts";
import type { OriginalText } from "../records.ts";
import type { Piece } from "./cards.ts";
import { lexicalPieces } from "./lexical.ts";
import { adoptMarkdown } from "./markdown.ts";
import { messages } from "./messages.ts";
import { mobiledocPieces } from "./mobiledoc.ts";
import { renderedPieces } from "./rendered.ts";

const QUOTED_CHARACTERS = 500;

const hasContent = (piece: Piece): boolean =>
  "html" in piece ? !/^(<\/?p>)*$/.test(piece.html) : !("markdown" in piece) || piece.markdown.trim() !== "";

/** The body as the author wrote it if the export has that, else as Ghost showed it. */
export function piecesOf(post: Json, parts: PostParts): Piece[] {
  const written = lexicalPieces(documentIn(post.lexical)) ?? mobiledocPieces(documentIn(post.mobiledoc));
  if (written?.some(hasContent)) return written;
  if (!written && (post.lexical || post.mobiledoc)) parts.warn(blogMessages.repaired);
  if (textOf(post.markdown).trim()) return [{ markdown: textOf(post.markdown) }];
  if (textOf(post.html).trim()) return renderedPieces(textOf(post.html));
  return [{ html: escapeHtml(textOf(post.plaintext)).replaceAll("\n\n", "<p>") }];
}

/** Parts that only some readers saw are kept only in a post that is private. */
export function bodyToMarkdown(
  pieces: Piece[],
  isPrivate: boolean,
  relink: Relink,
  parts: PostParts,
): string {
  const sections: string[] = [];
  const labels = new Set<string>();
  let html = "";
  const convertHtml = (): void => {
    const { markdown, warnings } = htmlToMarkdown(markMath(html), { relink });
    parts.warn(...warnings);
    sections.push(markdown);
    html = "";
  };
  for (const piece of pieces) {
    if ("html" in piece) html = checkHtmlSize(html + piece.html);
    else if ("unknown" in piece) parts.warn(messages.unknownCard(truncate(piece.unknown, QUOTED_CHARACTERS)));
    else if ("paywall" in piece) html += "<!--more-->";
    else if ("markdown" in piece) {
      if (html) convertHtml();
      sections.push(adoptMarkdown(checkHtmlSize(piece.markdown), labels, relink));
    } else if (isPrivate) {
      parts.warn(messages.withheldKept);
      html = checkHtmlSize(`${html}<div>${piece.withheld}</div>`);
    } else parts.warn(messages.withheldLeftOut(truncate(htmlToText(piece.withheld), QUOTED_CHARACTERS)));
  }
  convertHtml();
  return sections.filter(Boolean).join("\n\n");
}

/** Cards that Ghost draws with wording of its own: a player's buttons, a form's messages, a file's size. */
const DRESSED_CARD = /\bkg-(audio|video|file|signup|embed|bookmark|product|nft)-card\b/;

/** The page as Ghost showed it, for the last check. */
export function originalOf(post: Json, pieces: Piece[]): OriginalText {
  const body = truncate(textOf(post.html), limits.blogHtmlCharacters);
  const cards = DRESSED_CARD.test(body) ? descendants(element("div", parseHtml(body).nodes)) : [];
  const omitted = [
    ...cards.filter((node) => DRESSED_CARD.test(attribute(node, "className"))).map(textOfNode),
    ...pieces.flatMap((piece) => ("withheld" in piece ? piece.withheld : [])),
  ];
  return { format: "html", body, omitted };
}
