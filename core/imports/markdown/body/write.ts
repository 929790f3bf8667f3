import type { BodyContext } from "./context.ts";
import { messages } from "./messages.ts";

/** Small pieces of Markdown, safe whatever text goes into them. */

export const label = (text: string): string => text.replace(/[\\[\]]/g, "\\$&").replace(/\s+/g, " ");

export const destination = (address: string): string =>
  /[\s()<>]/.test(address) ? `<${address.replace(/[<>\n]/g, encodeURIComponent)}>` : address;

export const link = (text: string, address: string): string => `[${label(text)}](${destination(address)})`;

export const image = (alt: string, address: string): string => `!${link(alt, address)}`;

export const quote = (text: string): string =>
  text
    .split("\n")
    .map((line) => (line ? `> ${line}` : ">"))
    .join("\n");

export const paragraphs = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join("\n\n");

export function fence(code: string, language = ""): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, row) => Math.max(most, row.length), 2);
  const row = "`".repeat(longest + 1);
  return `${row}${language.replace(/[`\s]/g, "")}\n${code}\n${row}`;
}

/** A callout's kind and title, in bold. */
export function calloutTitle(kind: string, title: string): string {
  const named =
    /^(?:note|abstract|summary|info|todo|tip|hint|important|success|question|help|faq|warning|caution|attention|failure|danger|error|bug|example)$/i;
  const word = kind.charAt(0).toUpperCase() + kind.slice(1).toLowerCase();
  const saysMore = !title || (named.test(kind) && !title.toLowerCase().includes(kind.toLowerCase()));
  const text = [saysMore ? word : "", title].filter(Boolean).join(": ");
  return !text || text.includes("**") ? text : `**${text}**`;
}

/** Text that the old site kept from its readers. */
export function hiddenComment(text: string, { links, isPublic }: BodyContext): string {
  links.warn(isPublic ? messages.hiddenCommentsDropped : messages.hiddenCommentsKept);
  if (isPublic) return "";
  const comment = `<!-- ${text.trim().replace(/--(?=!?>)/g, "- -")} -->`;
  // Only a comment that starts a line can reach across blocks.
  return text.includes("\n") ? `\n${comment}\n` : comment;
}
