import { escapeHtml, figureHtml, imageHtml, linkHtml } from "../html/build.ts";
import { messages } from "./messages.ts";
import { type PostContext, type Shortcode, valuesIn } from "./shortcodes.ts";

/** WPBakery, Divi and Avada keep a page as nested shortcodes, with some of its words in their attributes. */
const BUILDER_TAG =
  /<(pre|code)[\s>][\s\S]*?(?:<\/\1>|$)|(?<!\[)\[(\/?)(?:vc|et_pb|fusion)_(\w{1,40})(\s[^[\]]{0,8000})?\]/g;

/** Those that only arrange or hold other things. */
const LAYOUT =
  /^(?:builder_)?(?:section|container|rows?|column)(?:_inner|_text)?$|^(?:text|code|imageframe|empty_space|title|button|tabs|tta_\w+|accordion|toggle|message|alert|table|slider)$/;

function shownBy(name: string, values: Shortcode["values"], { site }: PostContext): string[] {
  const first = (...keys: string[]): string => keys.map((key) => values.get(key)).find(Boolean) ?? "";
  if (/^(?:separator|divider|zigzag)$/.test(name)) return ["<hr>"];
  const target = first("button_url", "url", "link", "href", "video_url");
  // WPBakery packs a link as `url:…|title:…`, with each part encoded.
  const packed = /(?:^|\|)url:([^|]*)/.exec(target)?.[1];
  const address =
    packed === undefined ? target.replace(/^\|+$/, "") : (new URLSearchParams(`a=${packed}`).get("a") ?? "");
  const ids =
    first("image", "images", "gallery_ids")
      .match(/^[\d, ]+$/)?.[0]
      .match(/\d+/g) ?? [];
  const pictures = ids.flatMap((id) => site.attachments.get(id) ?? []);
  const source = first("src", "image_url", "image", "custom_src");
  const title = escapeHtml(first("title", "text", "heading", "h2", "name"));
  const isButton = /^(?:btn|button)/.test(name);
  const label = escapeHtml(first("button_text")) || (isButton ? title : "");
  return [
    ...pictures.map(({ url, alt, captionHtml }) => figureHtml(imageHtml(url, alt), captionHtml)),
    source.includes("/") ? (name.includes("video") ? linkHtml(source) : imageHtml(source, first("alt"))) : "",
    title && !isButton ? `<h3>${title}</h3>` : "",
    escapeHtml(first("subhead", "h4", "author")),
    address ? linkHtml(address, label || undefined) : label,
  ].filter(Boolean);
}

/** Avada writes a picture's address, and a button's or a heading's words, between the tags. */
const ENCLOSING =
  /<(pre|code)[\s>][\s\S]*?(?:<\/\1>|$)|(?<!\[)\[fusion_(imageframe|button|title)(\s[^[\]]{0,8000})?\]([^[\]<>"]{1,2000})\[\/fusion_\2\]/g;

const withWordsInTags = (html: string): string =>
  html.replace(ENCLOSING, (whole, code, name: string, attributes = "", inner: string) => {
    if (code) return whole;
    const key = name === "imageframe" ? "src" : name === "button" ? "button_text" : "title";
    return `[fusion_${name}${attributes} ${key}="${inner.trim()}"]`;
  });

/** A builder's page as its words, pictures and links, one after the other. */
export function flattenBuilders(html: string, context: PostContext): string {
  const leftOut = new Set<string>();
  let isBuilt = false;
  const flat = withWordsInTags(html).replace(
    BUILDER_TAG,
    (tag, code, closing, name: string, attributes = "") => {
      if (code) return tag;
      isBuilt = true;
      const shown = closing ? [] : shownBy(name, valuesIn(attributes), context);
      if (!closing && shown.length === 0 && !LAYOUT.test(name)) leftOut.add(/\w+/.exec(tag)?.[0] ?? name);
      return `\n\n${shown.join("\n\n")}\n\n`;
    },
  );
  if (isBuilt) context.parts.warn(messages.layoutFlattened);
  if (leftOut.size > 0) context.parts.warn(messages.modulesLeftOut([...leftOut]));
  return flat;
}

const SWITCHED_OFF =
  /\s(?:disable_element="yes"|disabled="on"|disabled_on="on\|on\|on"|status="draft"|logic="[^"]|display_conditions="[^"])/;

/** Parts that a builder showed to nobody, or only on a condition, apart from the rest. */
export function partSwitchedOff(html: string): { shown: string; hidden: string } {
  const unclosed = new Set<string>();
  let [shown, hidden, done] = ["", "", 0];
  for (const { 0: tag, 4: attributes = "", index } of html.matchAll(BUILDER_TAG)) {
    if (index < done || !SWITCHED_OFF.test(attributes)) continue;
    const closing = `[/${/\w+/.exec(tag)?.[0]}]`;
    const at = unclosed.has(closing) || tag.endsWith("/]") ? -1 : html.indexOf(closing, index);
    if (at < 0 && !tag.endsWith("/]")) unclosed.add(closing);
    shown += html.slice(done, index);
    done = at < 0 ? index + tag.length : at + closing.length;
    hidden += html.slice(index, done);
  }
  return { shown: shown + html.slice(done), hidden };
}
