import { limits } from "../../../limits.ts";
import type { Fields } from "../front-matter/fields.ts";
import type { BodyContext } from "./context.ts";
import { messages } from "./messages.ts";
import { pairedShortcodes } from "./paired-shortcodes.ts";
import { parseArguments, scanTags, type TemplateTag } from "./scan-tags.ts";
import { type Call, type Converted, shortcodes } from "./shortcodes.ts";
import { destination } from "./write.ts";

/** The value of a `{{ variable }}` that only builds an address or repeats the front matter. */
function variable(expression: string, fields: Fields): string | undefined {
  if (/^(?:site\.(?:baseurl|url|github\.url|production_url)|BASE_PATH|root_url)$/.test(expression)) return "";
  const path = /^["']([^"']*)["'](?: ?\| ?(?:(?:relative|absolute)_url|prepend: ?site\.\w+))+$/.exec(
    expression,
  )?.[1];
  if (path !== undefined) return destination(`/${path.replace(/^\//, "")}`);
  const field = /^page\.([\w.-]+)$/.exec(expression)?.[1];
  return field && fields.first([field.toLowerCase().replace(/[-_]/g, "")]);
}

/** Without the blank lines around it, and without the indent of the tag that holds it. */
function dedented(text: string, indent: string): string {
  const lines = text.trimEnd().split("\n");
  const inner = lines.slice(
    Math.max(
      0,
      lines.findIndex((line) => line.trim()),
    ),
  );
  const result = inner.map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line)).join("\n");
  return lines.length === 1 ? result.trim() : result;
}

const NEARBY = 200;

/** Turns the shortcodes and template tags that it knows into Markdown, and leaves the rest visible. */
export function convertTemplateTags(markdown: string, fields: Fields, context: BodyContext): string {
  const { site, links } = context;
  const tags = scanTags(markdown, site.kind === "jekyll");
  const unknown = new Set<string>();
  /** Closing tags whose opening tag was converted alone. What stood between them stays where it is. */
  const emptied = new Set<TemplateTag>();

  /** The spaces before a tag that starts its line; undefined for a tag inside a line. */
  function indentOf({ start }: TemplateTag): string | undefined {
    return /(?:^|\n)([ \t]*)$/.exec(markdown.slice(Math.max(0, start - NEARBY), start))?.[1];
  }

  function asBlock(block: string, tag: TemplateTag, end: number): string {
    const indent = indentOf(tag);
    const followsText = /\S[ \t]*\n[ \t]*$/.test(markdown.slice(Math.max(0, tag.start - NEARBY), tag.start));
    const before = indent === undefined ? "\n\n" : followsText ? "\n" : "";
    const next = /^[ \t]*(\n?)[ \t]*(\S?)/.exec(markdown.slice(end, end + NEARBY));
    const after = next?.[2] ? (next[1] ? "\n" : "\n\n") : "";
    return (before + block).replace(/\n(?!\n)/g, `\n${indent ?? ""}`) + after;
  }

  const callOf = ({ rest }: TemplateTag): Call => ({ ...context, ...parseArguments(rest), rest });

  function convertAlone(tag: TemplateTag): Converted {
    if (tag.isClosing) return emptied.has(tag) ? "" : undefined;
    return tag.name ? shortcodes.get(tag.name)?.(callOf(tag)) : variable(tag.rest, fields);
  }

  function convertPair(tag: TemplateTag, closing: TemplateTag, inner: () => string): Converted {
    const written = markdown.slice(tag.end, closing.start);
    if (tag.name === "raw") {
      const hasOwnLines = indentOf(tag) === "" && /^\n.*\n$/s.test(written);
      return hasOwnLines ? written.slice(1, -1) : written;
    }
    const indent = indentOf(tag) ?? "";
    return pairedShortcodes.get(tag.name)?.({
      ...callOf(tag),
      code: dedented(written, indent),
      content: () => dedented(inner(), indent).trimStart(),
    });
  }

  /** The text from the tag before `first` up to the tag at `last`. */
  function convertBetween(first: number, last: number, depth: number): string {
    let result = "";
    let copied = tags[first - 1]?.end ?? 0;
    for (let index = first; index < last; index++) {
      const tag = tags[index];
      if (!tag) break;
      const { closedAt = last } = tag;
      const closing = closedAt < last && depth < limits.templateTagLevels ? tags[closedAt] : undefined;
      const pair = closing && convertPair(tag, closing, () => convertBetween(index + 1, closedAt, depth + 1));
      const converted = pair ?? convertAlone(tag);
      result += markdown.slice(copied, tag.start);
      copied = tag.end;
      if (closing && pair !== undefined) [index, copied] = [closedAt, closing.end];
      else if (closing && converted !== undefined) emptied.add(closing);
      if (converted === undefined) {
        // `{{<name>}}` would otherwise be read as an HTML tag.
        result += markdown.slice(tag.start, tag.end).replace(/^\{\{<(?!\s)/, "{{&lt;");
        if (tag.name || /^(?:site|page)\./.test(tag.rest)) unknown.add(tag.name || tag.rest);
      } else result += typeof converted === "string" ? converted : asBlock(converted.block, tag, copied);
    }
    return result + markdown.slice(copied, tags[last]?.start);
  }

  const converted = convertBetween(0, tags.length, 0);
  if (unknown.size > 0) links.warn(messages.unknownTags([...unknown]));
  if (site.kind !== "hugo") return converted;
  // Hugo and Zola show a commented-out shortcode as the shortcode itself, in code as well.
  return converted.replace(/(\{\{[<%]?|\{%)\/\*((?:[^{]|\{(?![{%])){1,4000}?)\*\/([>%]?\}\}|%\})/g, "$1$2$3");
}
