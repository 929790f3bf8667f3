import { listOf, objectOf, parseJson, textOf } from "../blog/json.ts";
import { checkHtmlSize } from "../blog/post.ts";
import { escapeHtml, linkHtml, verbatimHtml } from "../html/build.ts";
import { mathHtml } from "../html/math.ts";
import { htmlToText } from "../html/plain.ts";
import { withOverrides, withoutHidden } from "./block-settings.ts";
import { messages } from "./messages.ts";
import type { PostContext } from "./shortcodes.ts";

export const hasBlocks = (html: string): boolean => html.includes("<!-- wp:");

const PATTERN_DEPTH = 3;

const setting = (settings: unknown, name: string): string => textOf(objectOf(settings)[name]);

export interface Expanded {
  shown: string;
  /** The blocks that readers did not see. */
  hidden: string;
}

/**
 * Most blocks hold their own HTML between two comments. This fills in those that are only a comment,
 * and names the ones that WordPress drew afresh on each visit.
 */
export function expandBlocks(html: string, { site, parts }: PostContext): Expanded {
  const dynamic = new Set<string>();
  let added = "";
  const hidden: string[] = [];
  const expand = (source: string, depth: number, isHidden = false): string =>
    (isHidden ? source : withoutHidden(source, (block) => hidden.push(expand(block, depth, true)))).replace(
      /<!-- wp:([\w/-]+) ([^<>]*)\/-->/g,
      (_, name: string, json: string) => {
        const settings = parseJson(json);
        const pattern =
          name === "block" && depth < PATTERN_DEPTH ? site.patterns.get(setting(settings, "ref")) : undefined;
        if (pattern !== undefined) {
          const filled = withOverrides(pattern, objectOf(objectOf(settings).content));
          added = checkHtmlSize(added + filled);
          return expand(filled, depth + 1, isHidden);
        }
        const tex = setting(settings, "latex") || setting(settings, "formula");
        if (tex) return mathHtml(escapeHtml(tex), true);
        const url = setting(settings, "url") || setting(settings, "feedURL");
        const label = escapeHtml(setting(settings, "label") || setting(settings, "service") || url);
        if (url)
          return name === "social-link"
            ? `<li>${linkHtml(url, label)}</li>`
            : `<p>${linkHtml(url, label)}</p>`;
        if (!/^(footnotes|shortcode|html|paragraph|spacer)$/.test(name)) dynamic.add(name);
        return "";
      },
    );
  const expanded = expand(html, 0);
  if (dynamic.size > 0) parts.warn(messages.dynamicBlocks([...dynamic]));
  // Only the theme's styles kept a file's name apart from its download button.
  const shown = expanded.replace(/<\/a>(?=<a\s[^<>]*wp-block-file__button)/g, "</a> ");
  const all = hidden.join("\n");
  return { shown, hidden: htmlToText(all) || all.includes("<img") ? all : "" };
}

/** The block editor keeps the text of footnotes in a custom field. Those marked only in `other` stay with it. */
export function withFootnotes(html: string, field: string, other: string): string {
  const marksIn = (text: string) => new Set(Array.from(text.matchAll(/data-fn="([^"]+)"/g), ([, id]) => id));
  const elsewhere = marksIn(other).difference(marksIn(html));
  const notes = listOf(parseJson(field)).filter((note) => !elsewhere.has(setting(note, "id")));
  const numbers = new Map(notes.map((note, index) => [setting(note, "id"), index + 1]));
  const marked = html.replace(/<sup\s[^<>]*>(?:<a\s[^<>]*>)?[^<>]*(?:<\/a>)?<\/sup>/g, (mark) => {
    const number = numbers.get(/data-fn="([^"]+)"/.exec(mark)?.[1] ?? "-");
    return number ? verbatimHtml(`[^${number}]`) : mark;
  });
  return (
    marked +
    notes
      .map((note, index) => `<p>${verbatimHtml(`[^${index + 1}]:`)} ${setting(note, "content")}</p>`)
      .join("")
  );
}
