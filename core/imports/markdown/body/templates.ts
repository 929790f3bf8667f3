import { limits } from "../../../limits.ts";
import { isHugoLike, isRouted } from "../project/project.ts";
import { asBlock, type Call, type Converted, indentAt, textOf } from "./call.ts";
import type { BodyContext } from "./context.ts";
import { messages } from "./messages.ts";
import { pairedShortcodes } from "./paired-shortcodes.ts";
import { parseArguments, scanTags, type TemplateTag } from "./scan-tags.ts";
import { linkIn, pictureIn, shortcodes } from "./shortcodes.ts";
import { destination } from "./write.ts";

/** The value of a `{{ variable }}` that only builds an address or repeats the front matter or a setting. */
function variable(expression: string, { fields, site }: BodyContext): string | undefined {
  if (/^(?:site\.(?:baseurl|url|github\.url|production_url)|BASE_PATH|root_url)$/.test(expression)) return "";
  const path = /^["']([^"']*)["'](?: ?\| ?(?:(?:(?:relative|absolute)_)?url|prepend: ?site\.\w+))+$/.exec(
    expression,
  )?.[1];
  if (path !== undefined) return destination(`/${path.replace(/^\//, "")}`);
  // A filter of the author's own can only have dressed up a whole address.
  const address = /^["'](https?:\/\/[^"'\s]+)["'] ?\|/.exec(expression)?.[1];
  if (address) return destination(address);
  const [, owner, key = ""] = /^(page|site|metadata)\.([\w.-]+)$/.exec(expression) ?? [];
  const name = key.toLowerCase().replace(/[-_]/g, "");
  return owner === "page" ? fields.first([name]) : site.variables?.find(([each]) => each === name)?.[1];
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

/** Authors put these inside a block of code to keep Liquid out of it. Inside Hugo's tags they are code. */
const RAW_MARK = /\{%-? ?(?:end)?raw ?-?%\}/g;

/** These show nothing of what they name. */
const LOGIC = /^(?:assign|set|if|elsif|unless|case|when|for|capture|script)$/;

/** Turns the shortcodes and template tags that it knows into Markdown, and leaves the rest visible. */
export function convertTemplateTags(markdown: string, context: BodyContext): string {
  const { site, links, literal } = context;
  const tags = scanTags(markdown, site.kind === "jekyll" || site.kind === "eleventy");
  // Only where a template engine ran is any name in braces a variable.
  const variables =
    site.config && !isHugoLike(site) && !isRouted(site) ? /^[a-z_][\w.]*(?: ?\||$)/i : /^(?:site|page)\./;
  const [unknown, unwrapped] = [new Set<string>(), new Set<string>()];
  /** Closing tags whose opening tag was converted alone. What stood between them stays where it is. */
  const emptied = new Set<TemplateTag>();

  const indentOf = ({ start }: TemplateTag): string | undefined => indentAt(markdown, start);
  const callOf = ({ rest }: TemplateTag): Call => ({ ...context, ...parseArguments(rest), rest });

  function convertAlone(tag: TemplateTag): Converted {
    if (tag.isClosing) return emptied.has(tag) ? "" : undefined;
    if (!tag.name) return variable(tag.rest, context);
    const known = shortcodes.get(tag.name);
    if (known) return known(callOf(tag));
    if (LOGIC.test(tag.name)) return undefined;
    // What stands between it and its closing tag, such as a caption, follows the picture.
    const picture = pictureIn(callOf(tag));
    const kept =
      tag.closedAt === undefined
        ? (picture ?? linkIn(callOf(tag)))
        : picture && { block: textOf(picture) ?? "" };
    if (kept) unwrapped.add(tag.name);
    return kept;
  }

  function convertPair(tag: TemplateTag, closing: TemplateTag, inner: () => string): Converted {
    const written = markdown.slice(tag.end, closing.start);
    if (tag.name === "raw") {
      literal.push(written);
      const hasOwnLines = indentOf(tag) === "" && /^\n.*\n$/s.test(written);
      return hasOwnLines ? written.slice(1, -1) : written;
    }
    const indent = indentOf(tag) ?? "";
    return pairedShortcodes.get(tag.name)?.({
      ...callOf(tag),
      code: dedented(markdown.startsWith("{%", tag.start) ? written.replace(RAW_MARK, "") : written, indent),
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
        if (tag.name || variables.test(tag.rest)) unknown.add(tag.name || tag.rest);
      } else
        result +=
          typeof converted === "string" ? converted : asBlock(converted.block, markdown, tag.start, copied);
    }
    return result + markdown.slice(copied, tags[last]?.start);
  }

  const converted = convertBetween(0, tags.length, 0);
  if (unknown.size > 0) links.warn(messages.unknownTags([...unknown]));
  if (unwrapped.size > 0) links.warn(messages.componentsUnwrapped([...unwrapped]));
  if (!isHugoLike(site)) return converted;
  // Hugo and Zola show a commented-out shortcode as the shortcode itself, in code as well.
  return converted.replace(
    /(\{\{[<%]?|\{%)\/\*((?:[^{]|\{(?![{%])){1,4000}?)\*\/([>%]?\}\}|%\})/g,
    (_all, ...parts: string[]) => {
      const shown = parts.slice(0, 3).join("");
      literal.push(shown);
      return shown;
    },
  );
}
