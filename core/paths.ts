/** Percent-encodes one part of a path so that it is also safe, unquoted, in a Markdown link. */
export function encodePart(part: string): string {
  return encodeURIComponent(part.toWellFormed()).replace(
    /[!'()*]/g,
    (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** The text of a percent-encoded address, or the address as it is when its escapes are not UTF-8. */
export function decodePart(part: string): string {
  try {
    return decodeURIComponent(part);
  } catch {
    return part;
  }
}

export const authorPath = (authorSlug: string): string => `/@${encodePart(authorSlug)}`;

export const postPath = (authorSlug: string, slug: string): string =>
  `${authorPath(authorSlug)}/posts/${encodePart(slug)}`;

export const draftLinkPath = (token: string): string => `/preview/${token}`;

export const editorPath = (postId: number): string => `/me/posts/${postId}`;

export const mediaPath = (id: number, filename: string): string =>
  `/static/media/${id}/${encodePart(filename)}`;

/** A local server answers under both names. */
const asLocalhost = (address: string): string =>
  address.replace(/^http:\/\/127\.0\.0\.1\b/, "http://localhost");

export const isSameSite = (origin: string, other: string | null | undefined): boolean =>
  asLocalhost(origin.toLowerCase()) === asLocalhost(other ?? "");

/** The upload that an address names: site-relative, or absolute on `origin` when that is given. */
export function mediaIdIn(address: string, origin?: string): number | undefined {
  const [site, written] = [origin && asLocalhost(origin), asLocalhost(address)];
  const path = site && written.startsWith(`${site}/`) ? written.slice(site.length) : written;
  const id = /^\/static\/media\/(\d{1,15})\//.exec(path)?.[1];
  return id === undefined ? undefined : Number(id);
}
