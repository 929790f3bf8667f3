/** The sites whose players a page may show in a frame, once the reader has asked for one. */
export const playerOrigins = {
  youtube: "https://www.youtube-nocookie.com",
  vimeo: "https://player.vimeo.com",
  bilibili: "https://player.bilibili.com",
};

/** Reads `90`, `90s` and `1h2m3s`. */
function seconds(time: string | null): number {
  const [, h = 0, m = 0, s = 0] = /^(?:(\d+)h)?(?:(\d+)m)?(?:(\d+)s?)?/.exec(time ?? "") ?? [];
  return Number(h) * 3600 + Number(m) * 60 + Number(s);
}

/** The address of the player for a video's page, if it is on one of those sites. */
export function playerAddress({ hostname, pathname, searchParams: query, hash }: URL): string | undefined {
  const place = hostname.replace(/^(www|m)\./, "") + pathname;
  const start = seconds(query.get("t") ?? hash.slice("#t=".length));

  const watched = place === "youtube.com/watch" ? `youtu.be/${query.get("v")}` : place;
  const [, youtube] = /^youtu(?:\.be|be\.com\/(?:shorts|live))\/([\w-]{11})$/.exec(watched) ?? [];
  if (youtube) return `${playerOrigins.youtube}/embed/${youtube}?autoplay=1&start=${start}`;

  const [, vimeo, key] = /^vimeo\.com\/(\d+)(?:\/(\w+))?\/?$/.exec(place) ?? [];
  if (vimeo)
    return `${playerOrigins.vimeo}/video/${vimeo}?autoplay=1&dnt=1${key ? `&h=${key}` : ""}#t=${start}s`;

  const [, bv, av] = /^bilibili\.com\/video\/(?:(BV\w+)|av(\d+))\/?$/.exec(place) ?? [];
  if (!bv && !av) return undefined;
  const part = Number(query.get("p")) || 1;
  return `${playerOrigins.bilibili}/player.html?${bv ? `bvid=${bv}` : `aid=${av}`}&p=${part}&t=${start}&autoplay=1`;
}
