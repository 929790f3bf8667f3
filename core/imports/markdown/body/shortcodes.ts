import { isImage, nameOf } from "../project/paths.ts";
import { byName, type Call, type Converted, isUrl } from "./call.ts";
import { commaLink, themeTags } from "./theme-tags.ts";
import { destination, image, link, paragraphs } from "./write.ts";

type Convert = (call: Call) => Converted;

/** Hexo's tags take a final `true` or `false` after their text. */
const withoutFlags = (words: string[]): string =>
  words.filter((word) => !/^(?:true|false)$/.test(word)).join(" ");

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

/** A video that Satchel can show in the page. */
function video(address: string): Convert {
  return ({ words, named }) => {
    const id =
      named.id ??
      named.videoid ??
      named.youtubeid ??
      named.bvid ??
      named.url ??
      named.link ??
      named.src ??
      words[0];
    return id && image(named.title ?? "", isUrl(id) ? id : address + id);
  };
}

const youtube = video("https://www.youtube.com/watch?v=");

const github: Convert = ({ words, named }) => {
  const name = named.repo ?? named.user ?? words[0];
  return name && link(name, isUrl(name) ? name : `https://github.com/${name}`);
};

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
  const source = named.src ?? named.path ?? named.image_path ?? named.url ?? words[at]?.replace(/,$/, "");
  if (!source) return undefined;
  const said = words.slice(at + 1).filter((word) => !/^\d+(?:px|%|vw)?,?$|^\(m(?:in|ax)-width/.test(word));
  const picture = image(named.alt ?? said.join(" "), source);
  const target = named.link ?? named.href;
  const attribution = named.attr && named.attrlink ? link(named.attr, named.attrlink) : named.attr;
  const caption = [named.title, named.caption, attribution].filter(Boolean).join(" ");
  const shown = target ? `[${picture}](${destination(target)})` : picture;
  return caption ? { block: paragraphs(shown, caption) } : shown;
};

/** Many blogs have a shortcode of their own for a picture. One that names several is more than that. */
export const pictureIn: Convert = (call) => {
  const { named, words } = call;
  const isPicture = (value = ""): boolean => isImage(value.replace(/[?,].*/, ""));
  const src = [named.src, named.img, named.image, named.path, named.url, named.name].find(isPicture);
  const pictures = [...Object.values(named), ...words].filter(isPicture);
  if (new Set(pictures).size !== 1 || !(src || isPicture(words[0]))) return undefined;
  return figure({ ...call, named: { ...named, src }, words: src ? [] : words });
};

/** Or one for a button, or for a card that previews another site. */
export const linkIn: Convert = ({ named, words }) => {
  const stated = [named.href, named.link, named.url].find((each) =>
    /^(?:https?:|mailto:|\/)/.test(each ?? ""),
  );
  const addresses = new Set([...Object.values(named), ...words].filter((each) => isUrl(each ?? "")));
  const address = stated ?? words.find(isUrl)?.replace(/,$/, "");
  if (!address || addresses.size > 1) return undefined;
  const text = named.title ?? named.text ?? named.label ?? words.filter((word) => !isUrl(word)).join(" ");
  return [link(text || address, address), named.description ?? named.desc].filter(Boolean).join(" ");
};

const player: Convert = ({ words, named }) => {
  const source = named.src ?? named.mp4 ?? named.url ?? words[0];
  if (!source?.includes(".")) return undefined;
  const shown = image(named.title ?? named.name ?? "", source);
  return named.caption ? { block: paragraphs(shown, named.caption) } : shown;
};

const MUSIC_SITES = new Map([
  ["netease", (type: string, id: string) => `https://music.163.com/#/${type}?id=${id}`],
  [
    "tencent",
    (type: string, id: string) =>
      `https://y.qq.com/n/ryqq/${type === "playlist" ? type : `${type}Detail`}/${id}`,
  ],
]);

/** MetingJS and APlayer: a file to play, or a link to the song. Hugo's and Hexo's give their words in other orders. */
const music: Convert = ({ words, named }) => {
  const file = named.url ?? words.find((word) => /\.(?:mp3|m4a|ogg|wav|flac)(?:\?|$)/i.test(word));
  const said =
    file && words.includes(file) ? words.slice(0, words.indexOf(file)) : [named.name, named.artist];
  if (file) return image(said.filter(Boolean).join(" - "), file);
  const type = named.type ?? words.find((word) => /^(?:song|playlist|album|artist)$/.test(word)) ?? "song";
  const server = named.server ?? words.find((word) => MUSIC_SITES.has(word)) ?? "";
  const id = named.id ?? words.find((word) => word !== server && word !== type);
  const url = named.auto ?? words.find(isUrl) ?? (id && MUSIC_SITES.get(server)?.(type, id));
  return url && link(`♪ ${url.replace(/^https:\/\//, "")}`, url);
};

/** A card for a person or a site: a name, an address and a few words, in any order. */
const card: Convert = ({ words, named }) => {
  const url = named.url ?? named.link ?? words.find(isUrl);
  const [name = named.name ?? named.title, about = named.text ?? named.bio ?? named.word ?? named.summary] =
    words.filter((word) => !isUrl(word) && !isImage(word));
  return url && name && [link(name, url), about].filter(Boolean).join(" ");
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
const linkTag: Convert = (call) => {
  const { words, rest, named } = call;
  const stated = named.href ?? named.url ?? named.link;
  if (stated) return link(named.content ?? named.title ?? named.text ?? stated, stated);
  if (/, ?https?:/.test(rest)) return commaLink(call);
  const at = words.findIndex(isUrl);
  const url = words[at];
  return url ? link(words.slice(0, at).join(" ") || url, url) : destination(`/${rest.replace(/^\//, "")}`);
};

/** Hexo and Octopress showed a file of `downloads/code` in the page. */
const includedCode: Convert = ({ words }) => {
  const said = words.filter((word) => !/^[a-z]+:/.test(word));
  const file = said.at(-1);
  return file && link(said.slice(0, -1).join(" ") || file, `/downloads/code/${file}`);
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
  ["youtube youtubelite liteyoutube", youtube],
  ["vimeo vimeo_simple", video("https://vimeo.com/")],
  ["bilibili", video("https://www.bilibili.com/video/")],
  ["instagram instagram_simple", embed(["id"], (id) => `https://www.instagram.com/p/${id}`)],
  ["jsfiddle", embed(["id"], (id) => `https://jsfiddle.net/${id}`)],
  ["iframe", embed(["src"], () => undefined)],
  ["tweet twitter twitter_simple x x_simple", tweet],
  ["gist", gist],
  ["github githubcard githublink ghcard gh-repo-card", github],
  ["codepen", embed(["url"], () => undefined)],
  ["figure img image screenshot asset_img picture fullimage fi", figure],
  ["video audio dplayer", player],
  ["music meting aplayer", music],
  [
    "spotify",
    embed(["type", "id"], (type, id) => (id ? `https://open.spotify.com/${type}/${id}` : undefined)),
  ],
  ["friend person showcase", card],
  ["caniuse", embed(["feature"], (feature) => `https://caniuse.com/${feature.split("@")[0]}`)],
  ["version", ({ words }) => words[0] && `<mark>${words.join(" ")}</mark>`],
  ["fa-icon fontawesome", () => ""],
  ["param", ({ words: [key = ""], fields }) => fields.first([key.toLowerCase().replace(/[-_]/g, "")])],
  ["toc katex mathjax", ({ rest }) => (rest ? undefined : "")],
  [
    "ref relref post_url post_path link_to",
    (call) => addressOf(call.named.path ?? call.words[0] ?? "", call),
  ],
  ["post_link", postLink],
  ["asset_path", ({ words }) => words[0] && destination(words[0])],
  ["asset_link", ({ words: [file, ...text] }) => file && link(withoutFlags(text) || file, file)],
  ["include_code includecode", includedCode],
  ["link", linkTag],
  ["include", include],
  ...themeTags,
]);
