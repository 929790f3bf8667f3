import { type BlogAddress, blogBase, blogPath, blogPostPath, blogTagPath } from "#core/blog/paths.ts";
import { responsiveImage } from "#core/markdown/media.ts";
import { encodePart, mediaPath } from "#core/paths.ts";
import type { Image, Links } from "#core/templates/view.ts";

/** The site's own pages lie at the root, as a blog's do that has short addresses. */
const siteRoot: BlogAddress = { authorSlug: "", short: true };

export const imageAddress = (image: Image): string =>
  typeof image === "string" ? image : mediaPath(image.id, image.filename);

/** A copy no wider than `width`, one of `servedWidths`, where the upload is wider. */
export function narrowedAddress(image: Image, width: number): string {
  const isWider = typeof image !== "string" && image.resizable && (image.width ?? 0) > width;
  return imageAddress(image) + (isWider ? `?w=${width}` : "");
}

function imageAttributes(image: Image, shownWidth?: number): Record<string, string> {
  const src = imageAddress(image);
  if (typeof image === "string" || !image.width || !image.height) return { src };
  const facts = { width: image.width, height: image.height, resizable: Boolean(image.resizable) };
  return { src, ...responsiveImage(src, facts, shownWidth) };
}

/** Links on the live site, from a page of `blog`. On a site with one author, `isAlone`, their front page is `/`. */
export function liveLinks(blog = siteRoot, isAlone = true): Links {
  const search = isAlone ? "/search" : `/search?author=${encodePart(blog.authorSlug)}`;
  return {
    home: isAlone ? "/" : blogPath(blog),
    list: (name) => (name === "search" ? search : `${blogBase(blog)}/${name}`),
    post: (post, by) => blogPostPath(by ?? blog, post),
    tag: (tag) => blogTagPath(blog, tag),
    blog: blogPath,
    typed: (address) => address,
    image: imageAttributes,
    inProse: (html) => html,
  };
}
