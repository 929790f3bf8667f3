import { verbatimHtml } from "../html/build.ts";
import { calloutKind } from "../markdown/body/write.ts";

/** Code is matched so that the shortcodes in it are not. */
const BOX =
  /<(pre|code)[\s>][\s\S]*?(?:<\/\1>|$)|(?<!\[)\[(note|notice|info|tip|help|important|warning|alert|danger|error|success)\]((?:(?!\[\2\])[\s\S]){1,20000}?)\[\/\2\]/g;

/** The coloured boxes that many themes and plugins have a shortcode for. */
export const boxesAsCallouts = (html: string): string =>
  html.replace(BOX, (all, _code, name?: string, content = "") => {
    const mark = name && verbatimHtml(`[!${(calloutKind(name) ?? "note").toUpperCase()}]`);
    return mark ? `<blockquote><p>${mark}</p>${content}</blockquote>` : all;
  });
