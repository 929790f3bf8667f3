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

export function fence(code: string, language = "", title = ""): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, row) => Math.max(most, row.length), 2);
  const row = "`".repeat(longest + 1);
  return `${row}${language.replace(/[`\s]/g, "")}${title && ` title="${title.replace(/[`"\n]/g, "")}"`}\n${code}\n${row}`;
}

/** A tag or component for code may hold the code itself, or a block of Markdown with it. */
export const fenceOnce = (code: string, language = "", title = ""): string =>
  /^\s*(`{3,}|~{3,})[^`\n]*\n[\s\S]*\1\s*$/.test(code) && !/^(?:md|mdx|markdown)$/.test(language)
    ? code.trim()
    : fence(code, language, title);

export const bold = (text: string): string =>
  !text.trim() || text.includes("**") ? text : `**${text.trim()}**`;

/** The kinds of callout that Satchel names in the post's language, and other generators' words for them. */
const CALLOUT_KINDS = [
  "note info default primary secondary abstract summary todo question help faq example quote",
  "tip hint success check idea",
  "important",
  "warning warn attention",
  "caution danger error failure bug",
].map((words) => words.split(" "));

export const calloutKind = (word: string): string | undefined =>
  CALLOUT_KINDS.find((words) => words.includes(word.toLowerCase()))?.[0];

export const isCalloutKind = (word: string): boolean => calloutKind(word) !== undefined;

export function callout(kind: string, title: string, content: string): string {
  const name = calloutKind(kind) ?? (/^[a-z-]{1,30}$/i.test(kind) ? kind : "note");
  return quote(paragraphs(`[!${name.toUpperCase()}] ${title.replace(/\s+/g, " ")}`.trimEnd(), content));
}

/** No Markdown is read inside a `<summary>`. */
export const inlineHtml = (text: string): string =>
  text.replace(/`([^`]+)`/g, "<code>$1</code>").replace(/\*\*([^*]+)\*\*/g, "<b>$1</b>");

export const details = (summary: string, content: string): string =>
  paragraphs(
    `<details>${summary && `<summary>${inlineHtml(summary.replaceAll("<", "&lt;"))}</summary>`}`,
    content,
    "</details>",
  );

export const htmlComment = (text: string): string => `<!-- ${text.trim().replace(/--(?=!?>)/g, "- -")} -->`;

/** Text that the old site kept from its readers. */
export function hiddenComment(text: string, { links, isPublic, omitted }: BodyContext): string {
  links.warn(isPublic ? messages.hiddenCommentsDropped : messages.hiddenCommentsKept);
  omitted.push(text);
  if (isPublic) return "";
  // Only a comment that starts a line can reach across blocks.
  return text.includes("\n") ? `\n${htmlComment(text)}\n` : htmlComment(text);
}
