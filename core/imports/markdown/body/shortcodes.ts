import { isImage, nameOf } from "../project/paths.ts";
import type { BodyContext } from "./context.ts";
import type { Arguments } from "./scan-tags.ts";
import { destination, image, link, paragraphs } from "./write.ts";

export interface Call extends Arguments, BodyContext {
  /** Everything after the tag's name. */
  rest: string;
}

/** Markdown to stand in the line, or as a block of its own. Undefined leaves the tag as text. */
export type Converted = string | { block: string } | undefined;

type Convert = (call: Call) => Converted;

export const isUrl = (word: string): boolean => /^(?:https?:)?\/\//.test(word);

/** Hexo's tags take a final `true` or `false` after their text. */
export const withoutFlags = (words: string[]): string =>
  words.filter((word) => !/^(?:true|false|no-icon)$/.test(word)).join(" ");

export const byName = <Value>(table: [names: string, value: Value][]): Map<string, Value> =>
  new Map(table.flatMap(([names, value]) => names.split(" ").map((name) => [name, value] as const)));

/** A link to something that the old site embedded; `address` gets the values of `keys`, or the bare words. */
function embed(keys: string[], address: (...values: string[]) => string | undefined): Convert {
  return ({ words, named }) => {
    const values = keys.map((key, index) => named[key] ?? words[index] ?? "");
    const [first = ""] = values;
    if (!values.some(Boolean)) return undefined;
    const url = isUrl(first) ? first : address(...values)?.replace(/\/$/, "");
    return url && link(named.title ?? url.replace(/^https:\/\/(?:www\.)?/, ""), url);
  };
}

const youtube = embed(["id"], (id) => `https://www.youtube.com/watch?v=${id}`);

const tweet = embed(["user", "id"], (user, id) =>
  user && id ? `https://twitter.com/${user}/status/${id}` : `https://twitter.com/i/status/${id || user}`,
);

/** Hugo's names a user and an id; Jekyll's and Hexo's an id and a file. */
const gist = embed(
  ["url", "id"],
  (first, second) =>
    `https://gist.github.com/${[first, second.includes(".") ? "" : second].filter(Boolean).join("/")}`,
);

const figure: Convert = ({ words, named }) => {
  const at = words.findIndex((word) => /[./]/.test(word));
  const source = named.src ?? named.path ?? named.image_path ?? named.url ?? words[at];
  if (!source) return undefined;
  const said = words.slice(at + 1).filter((word) => !/^\d+(?:px|%)?$/.test(word));
  const picture = image(named.alt ?? said.join(" "), source);
  const target = named.link ?? named.href;
  const attribution = named.attr && named.attrlink ? link(named.attr, named.attrlink) : named.attr;
  const caption = [named.title, named.caption, attribution].filter(Boolean).join(" ");
  const shown = target ? `[${picture}](${destination(target)})` : picture;
  return caption ? { block: paragraphs(shown, caption) } : shown;
};

const player: Convert = ({ words, named }) => {
  const source = named.src ?? named.mp4 ?? named.url ?? words[0];
  return source?.includes(".") ? image(named.title ?? "", source) : undefined;
};

/** A post's address by its name. One that is not found becomes a plain path, which is then reported. */
function addressOf(reference: string, { links, named }: Call): string {
  const [, name = "", fragment = ""] = /^([^#]*)(.*)$/s.exec(reference) ?? [];
  const fallback = destination(name && !name.startsWith("/") ? `/${reference}` : reference);
  const found = name ? links.postNamed(name, fragment, fallback, named.lang) : undefined;
  return found ? links.token(found) : fallback;
}

const postLink: Convert = (call) => {
  const [name, ...text] = call.words;
  return name && `[${withoutFlags(text) || nameOf(name)}](${addressOf(name, call)})`;
};

/** Hexo's is a whole link; Jekyll's gives the address of a file in the site. */
const linkTag: Convert = ({ words, rest }) => {
  const at = words.findIndex(isUrl);
  const url = words[at];
  return url ? link(words.slice(0, at).join(" ") || url, url) : destination(`/${rest.replace(/^\//, "")}`);
};

const include: Convert = (call) => {
  const { src, image_path, url, path } = call.named;
  const [file = ""] = call.words;
  const isFigure = /figure|image|img/i.test(file) && isImage(src ?? image_path ?? url ?? path ?? "");
  if (isFigure) return figure({ ...call, words: [] });
  return /youtube/i.test(file) ? youtube({ ...call, words: [] }) : undefined;
};

/** The common tags of Hugo, Zola, Jekyll, Hexo and their best-known themes that stand alone. */
export const shortcodes = byName<Convert>([
  ["youtube youtubelite", youtube],
  ["vimeo vimeo_simple", embed(["id"], (id) => `https://vimeo.com/${id}`)],
  ["bilibili", embed(["id"], (id) => `https://www.bilibili.com/video/${id}`)],
  ["instagram instagram_simple", embed(["id"], (id) => `https://www.instagram.com/p/${id}`)],
  ["jsfiddle", embed(["id"], (id) => `https://jsfiddle.net/${id}`)],
  ["iframe", embed(["src"], () => undefined)],
  ["tweet twitter twitter_simple x x_simple", tweet],
  ["gist", gist],
  ["figure img image screenshot asset_img picture", figure],
  ["video audio", player],
  ["toc katex mathjax", ({ rest }) => (rest ? undefined : "")],
  ["ref relref post_url post_path", (call) => addressOf(call.named.path ?? call.words[0] ?? "", call)],
  ["post_link", postLink],
  ["asset_path", ({ words }) => words[0] && destination(words[0])],
  ["asset_link", ({ words: [file, ...text] }) => file && link(withoutFlags(text) || file, file)],
  ["link", linkTag],
  ["include", include],
]);
