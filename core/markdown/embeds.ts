import { safeAddress } from "./safe-address.ts";
import { type Element, element } from "./tree.ts";

/** Players' addresses, and the page on which a person watches the same thing. */
const watchPages: [RegExp, string][] = [
  [
    /^https?:\/\/(?:www\.)?youtube(?:-nocookie)?\.com\/(?:embed|v)\/([\w-]{11})(?:[?&].*)?$/,
    "https://www.youtube.com/watch?v=$1",
  ],
  [/^https?:\/\/player\.vimeo\.com\/video\/(\d+)\?(?:.*&)?h=(\w+).*/, "https://vimeo.com/$1/$2"],
  [/^https?:\/\/player\.vimeo\.com\/video\/(\d+)(?:[?#].*)?$/, "https://vimeo.com/$1"],
  [/^https?:\/\/player\.bilibili\.com\/.*?\bbvid=(\w+).*/, "https://www.bilibili.com/video/$1"],
  [/^https?:\/\/player\.bilibili\.com\/.*?\baid=(\d+).*/, "https://www.bilibili.com/video/av$1"],
];

export const isOnThisSite = (address: string): boolean => !/^([a-z][a-z\d+.-]*:|[/\\]{2})/i.test(address);

/** A link in place of a frame or a player from another site, which would tell that site who is reading. */
export function embedLink(written: string | undefined, title = ""): Element | undefined {
  const address = safeAddress(written ?? "", "media")?.replace(/^\/\//, "https://");
  if (!address) return undefined;
  const page = watchPages.find(([player]) => player.test(address));
  const href = page ? address.replace(page[0], page[1]) : address;
  const place = href.replace(/^https?:\/\/(www\.)?/i, "");
  const label = title.trim() ? `${title.trim()} (${place.split("/")[0] || place})` : place;
  return element("a", { class: "embed", href }, [label]);
}

/** What `![](address)` shows when the address is not a picture's. */
export function playerFor(address: string): "video" | "audio" | undefined {
  const path = address.split(/[?#]/)[0] ?? "";
  if (/\.(mp4|m4v|webm|mov|ogv)$/i.test(path)) return "video";
  if (/\.(mp3|m4a|wav|ogg|oga|opus|flac)$/i.test(path)) return "audio";
  const watched = /^https?:\/\/(www\.|m\.)?(youtube\.com\/|youtu\.be\/|vimeo\.com\/|bilibili\.com\/video\/)/i;
  return watched.test(address) ? "video" : undefined;
}
