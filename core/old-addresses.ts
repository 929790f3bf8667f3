/** How the addresses of an imported blog are stored and compared. Paths here are decoded. */

/** The parts of a query that told one page of a blog from another. */
const TELLING = ["p", "page_id", "cat", "tag", "m", "feed"];

const split = (address: string): [path: string, query: URLSearchParams] => {
  const [path = "", ...query] = address.split("?");
  return [path, new URLSearchParams(query.join("?"))];
};

/** One spelling for all that a server took for the same page, and for every page of one list. */
export function addressKey(address: string): string {
  const [path, query] = split(address.toWellFormed().normalize("NFC").toLowerCase());
  const stem = path
    .replace(/\/index\.php(?=\/|$)/, "")
    .replace(/\/index\.html?$|\.html?$|\/$/, "")
    .replace(/\/page\/\d+$/, "");
  const told = TELLING.flatMap((name) => (query.get(name) ? `${name}=${query.get(name)}` : []));
  return (stem || "/") + (told.length > 0 ? `?${told.join("&")}` : "");
}

export const hasTellingQuery = (query: URLSearchParams): boolean => TELLING.some((name) => query.get(name));

/** The key of the list whose feed has this key, if it is a feed's. */
export function listOfFeed(key: string): string | undefined {
  const list = key
    .replace(/[?&]feed=\w+$/, "")
    .replace(
      /\/(?:feed(?:\/(?:atom|rss2?|rdf))?|rss2?|atom|(?:index|feed|rss2?|atom)\.(?:xml|rss))(?=\?|$)/,
      "",
    );
  return list === key ? undefined : list.replace(/^(?=\?|$)/, "/");
}

/** The key of the upload that a resized copy was made from, in WordPress and in Ghost. */
export const originalOf = (key: string): string =>
  key.replace(/-\d+x\d+(?=\.\w+$)/, "").replace(/\/size\/\w+(?:\/format\/\w+)?\//, "/");

/** A post's old addresses are stored as they were written. These are the ones that a request may mean. */
export function spellingsOf(address: string): string[] {
  const [path, query] = split(address);
  const byNumber = ["p", "page_id"].flatMap((name) =>
    query.get(name) ? `${path.replace(/index\.php$/, "")}?${name}=${query.get(name)}` : [],
  );
  if (byNumber.length > 0) return byNumber;
  const stem = path.normalize("NFC").replace(/(\/index\.html?|\.html?|\/)$/, "");
  return [path, stem, `${stem}/`, `${stem}.html`, `${stem}/index.html`];
}

/** Where an old address may lead: an upload, or a path from the blog's own root. */
export const isTarget = (target: string): boolean =>
  /^\/(?:|feed\.xml|archive(?:#year-\d{4})?|(?:tags|static\/media\/\d+)\/[\w%.~-]+)$/.test(target);
