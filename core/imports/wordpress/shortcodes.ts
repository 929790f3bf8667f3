import { decodeHTML } from "entities/decode";
import { limits } from "../../limits.ts";
import { checkHtmlSize, type PostParts } from "../blog/post.ts";
import { codeHtml, escapeHtml, figureHtml, imageHtml, linkHtml, playerHtml } from "../html/build.ts";
import { mathHtml } from "../html/math.ts";
import { messages } from "./messages.ts";
import type { Attachment, WordPressSite } from "./site.ts";

export interface PostContext {
  site: WordPressSite;
  postId: string;
  parts: PostParts;
}

export interface Shortcode {
  name: string;
  /** Values with no name are under 0, 1 and so on. */
  values: Map<string | number, string>;
  content: string;
}

/** A post that moved on to a site generator still has shortcodes, but no export around it. */
type Surroundings = Partial<PostContext> & Pick<PostContext, "parts">;

/** The HTML that a shortcode stands for, or undefined to leave it as text. */
type Expand = (code: Shortcode, context: Surroundings) => string | undefined;

const firstOf = ({ values }: Shortcode, ...names: (string | number)[]): string =>
  names.map((name) => values.get(name)).find(Boolean) ?? "";

const caption: Expand = ({ values, content }) => {
  const [image = ""] = /^\s*(?:<a\s[^<>]*>\s*)?<img\s[^<>]*>(?:\s*<\/a>)?/i.exec(content) ?? [];
  const words = values.get("caption");
  return words || !image
    ? figureHtml(content, words ?? "")
    : figureHtml(image, content.slice(image.length).trim());
};

function attachmentsOf(code: Shortcode, { site, postId = "" }: Surroundings): Attachment[] {
  if (!site) return [];
  const list = (names: string): string[] => names.match(/\d+/g) ?? [];
  const chosen = list(firstOf(code, "ids", "include")).slice(0, limits.blogGalleryImages);
  if (chosen.length > 0) return chosen.flatMap((id) => site.attachments.get(id) ?? []);
  const excluded = new Set(list(firstOf(code, "exclude")));
  return (site.attached.get(firstOf(code, "id") || postId) ?? [])
    .filter((id) => !excluded.has(id))
    .toSorted((a, b) => Number(a) - Number(b))
    .flatMap((id) => site.attachments.get(id) ?? [])
    .toSorted((a, b) => a.order - b.order);
}

const gallery: Expand = (code, context) => {
  const images = attachmentsOf(code, context);
  const wanted = firstOf(code, "ids", "include").match(/\d+/g)?.length ?? 1;
  if (context.site && images.length < wanted) context.parts.warn(messages.galleryIncomplete);
  return (
    images.map(({ url, alt, captionHtml }) => figureHtml(imageHtml(url, alt), captionHtml)).join("") ||
    undefined
  );
};

const player: Expand = (code) => {
  const address = firstOf(
    code,
    "src",
    "mp4",
    "mp3",
    "m4a",
    "m4v",
    "webm",
    "ogg",
    "ogv",
    "wav",
    "flac",
    "mov",
    0,
  );
  if (!/\.\w{3,4}([?#]|$)/.test(address)) return address.includes("/") ? linkHtml(address) : undefined;
  return playerHtml(code.name === "audio" ? "audio" : "video", address, firstOf(code, "poster"));
};

/** An embed from another site becomes a link to it. `home` is what goes before a bare id. */
const embed =
  (home = ""): Expand =>
  (code) => {
    const given = firstOf(code, "url", "src", "id", 0) || decodeHTML(code.content).trim();
    if (/^https?:\/\/\S+$/.test(given)) return linkHtml(given);
    return home && /^[\w/-]+$/.test(given) ? linkHtml(home + given) : undefined;
  };

/** The plugin CodeColorer spells its options as letters, with `i` for inline, and may add the language. */
const CODE_COLORER = /^cc([ibenwlsIBENWLS]{0,7})(?:_(\w+))?$/;

/** With these the visual editor coloured and stressed a part of a command. */
const EDITORS_STYLE = /<\/?(?:b|strong|span)(?: style="[^"<>]{0,200}")?>/g;

const sourceCode: Expand = (code) => {
  if (!code.content) return undefined;
  const colored = CODE_COLORER.exec(code.name);
  const named = colored ? (colored[2] ?? "") : code.name.replace(/^(?:sourcecode|code|source)$/, "");
  const language = firstOf(code, "language", "lang") || named;
  // The visual editor escapes code; the text editor leaves it as typed.
  const wasStyled =
    /^(?:bash|shell|sql|plain|text)$/.test(language) && code.content.includes('<span style="color');
  const plain = wasStyled ? code.content.replace(EDITORS_STYLE, "") : code.content;
  const typed = plain.includes("<") ? plain : decodeHTML(plain);
  if (colored?.[1]?.includes("i")) return `<code>${escapeHtml(typed)}</code>`;
  return codeHtml(typed.replace(/^\n+/, ""), language);
};

const formula: Expand = ({ content, values }) => {
  const isDisplay = values.get("display") === "true" || values.get(0) === "display";
  return content.trim() ? mathHtml(content, isDisplay) : undefined;
};

const each = (names: string, expand: Expand): [string, Expand][] =>
  names.split(" ").map((name) => [name, expand]);

/** The rest of SyntaxHighlighter's languages. These are words too, so only with an end tag are they shortcodes. */
const OTHER_LANGUAGE =
  /^(?:perl|pl|c|r|py|rb|go|golang|scala|groovy|erlang|haskell|clojure|swift|objc|matlab|delphi|pascal|vb|vbnet|powershell|ps|as3|diff|patch|plain|text|yaml|json|xhtml|xslt|source)$/;

const expansions = new Map<string, Expand>([
  ...each("caption wp_caption", caption),
  ...each("gallery slideshow", gallery),
  ...each("audio video", player),
  ...each("embed tweet instagram soundcloud spotify googlemaps", embed()),
  ...each("wpvideo videopress", embed("https://videopress.com/v/")),
  ["youtube", embed("https://www.youtube.com/watch?v=")],
  ["vimeo", embed("https://vimeo.com/")],
  ["gist", embed("https://gist.github.com/")],
  ...each(
    "code sourcecode bash cpp csharp css html java javascript js php python ruby shell sql xml",
    sourceCode,
  ),
  ...each("latex katex math tex", formula),
]);

export function valuesIn(attributes: string): Shortcode["values"] {
  const values: Shortcode["values"] = new Map();
  let place = 0;
  const plain = attributes.replace(/^[=:]|\s\/$/g, "");
  for (const [, name, ...forms] of plain.matchAll(
    /(?:([\w-]{1,40})\s?=\s?)?(?:"([^"]*)"|'([^']*)'|[“”]([^“”″]*)[”″]|(\S+))/g,
  )) {
    values.set(name?.toLowerCase() ?? place++, decodeHTML(forms.find((form) => form !== undefined) ?? ""));
  }
  return values;
}

/** Replaces the shortcodes we know with HTML. The rest stay as visible text, with a warning. */
export function expandShortcodes(html: string, context: Surroundings): string {
  const tokens =
    /<(pre|code)[\s>][\s\S]*?(?:<\/\1>|$)|<span data-verbatim>[^<]*|<[a-z][^<>]*>|\$latex ([^$]+)\$|\[(\[?)(\/?)([a-z][\w-]{0,40})([\s=:/][^[\]]{0,4000})?\]/gi;
  const unknown = new Set<string>();
  const endOf = endFinder(html);
  let expanded = "";
  let done = 0;
  for (let token = tokens.exec(html); token; token = tokens.exec(html)) {
    const [, , latex, doubled, closing, name = "", attributes = ""] = token;
    const isCode =
      !closing &&
      (OTHER_LANGUAGE.test(name) || CODE_COLORER.test(name)) &&
      endOf(name, tokens.lastIndex) >= 0;
    const expand = isCode ? sourceCode : expansions.get(name);
    let replacement =
      latex && mathHtml(latex.replace(/(?:&(?:amp;|#038;)?(?:s|bg|fg)=-?\w+){1,3}\s?$/, ""), false);
    const from = tokens.lastIndex;
    const close = expand && !closing ? endOf(name, from) : -1;
    let to = close < 0 ? from : close + `[/${name}]`.length;
    if (expand && doubled && html[to] === "]") {
      replacement = escapeHtml(decodeHTML(html.slice(token.index + 1, to++)));
    } else if (expand && !closing) {
      const content = close < 0 ? "" : html.slice(from, close);
      replacement = expand({ name, values: valuesIn(attributes), content }, context);
      if (replacement && doubled) replacement = `[${replacement}`;
    }
    if (replacement === undefined) {
      // "[sic]" is prose, and so is Apache's "[R=301,L]".
      const hasValues = attributes.includes("=") && /^[a-z]./.test(name);
      if (name && (expand || closing || name.includes("_") || hasValues)) unknown.add(name);
      continue;
    }
    expanded = checkHtmlSize(expanded + html.slice(done, token.index) + replacement);
    done = tokens.lastIndex = to;
  }
  if (unknown.size > 0) context.parts.warn(messages.shortcodesKept([...unknown]));
  return expanded + html.slice(done);
}

/** Finds the end tag of a shortcode, unless another of its name opens first, in linear time overall. */
function endFinder(html: string): (name: string, from: number) => number {
  const found = new Map<string, number>();
  return (name, from) => {
    let end = found.get(name) ?? 0;
    if (end >= 0 && end < from) end = html.indexOf(`[/${name}]`, from);
    found.set(name, end);
    const reopens =
      end >= 0 &&
      expansions.get(name) !== sourceCode &&
      new RegExp(`\\[${name}[\\s\\]=]`).test(html.slice(from, end));
    return reopens ? -1 : end;
  };
}
