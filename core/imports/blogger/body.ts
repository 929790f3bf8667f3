import type { Element, ElementContent } from "hast";
import { decodeAddress, usedFiles } from "../blog/addresses.ts";
import type { PostParts } from "../blog/post.ts";
import {
  attribute,
  descendants,
  element,
  hasClass,
  isBlank,
  isTag,
  rewrite,
  withClass,
} from "../html/tree.ts";
import type { Source } from "../reader.ts";

const isBloggerImage = (address: string): boolean =>
  /^(https?:)?\/\/[\w.-]*(googleusercontent\.com|bp\.blogspot\.com|ggpht\.com|blogger\.com)\//.test(address);

/** Takeout keeps a blog's pictures under their names alone, and numbers those that share one. */
export function albumFile(source: Source, url: URL): string | undefined {
  if (!isBloggerImage(url.href)) return undefined;
  const written = url.pathname.slice(url.pathname.lastIndexOf("/") + 1);
  const names = [decodeAddress(written), decodeAddress(decodeAddress(written.replaceAll("+", " ")))];
  const [file, namesake] =
    names.map((name) => source.files.named(name)).find((files) => files.length > 0) ?? [];
  if (!file || namesake || source.files.find(file.path.replace(/\.\w+$/, "(1)$&"))) return undefined;
  usedFiles(source).set(file.path, true);
  return file.path;
}

/** A small copy of a picture links to the full one, which is the one to keep. */
function fullPicture(link: Element): ElementContent[] | undefined {
  const [image, ...others] = link.children.filter((child) => !isBlank(child));
  const href = attribute(link, "href");
  if (
    !isTag(image, "img") ||
    others.length > 0 ||
    !isBloggerImage(href) ||
    !isBloggerImage(attribute(image, "src"))
  )
    return undefined;
  // With `-h` the address is that of a page around the picture.
  const src = href.replace(/(\/s\d+)-h\//, "$1/");
  return [element("p", [{ ...image, properties: { ...image.properties, src } }])];
}

/** Replaces what Blogger's editor wrote for captions, pictures and the jump break. */
export function tidyBody(nodes: ElementContent[], parts: PostParts): ElementContent[] {
  return rewrite(nodes, (node) => {
    if (hasClass(node, "blogger-post-footer")) {
      parts.omit(node);
      return [];
    }
    if (hasClass(node, "tr-caption-container")) {
      const caption = withClass(node, "tr-caption");
      const cells = descendants(node).filter((cell) => cell.tagName === "td" && cell !== caption);
      const content = tidyBody(
        cells.flatMap((cell) => cell.children),
        parts,
      );
      return [element("figure", [...content, element("figcaption", caption?.children ?? [])])];
    }
    if (node.tagName !== "a") return undefined;
    if (attribute(node, "name") === "more")
      return [{ type: "comment", value: "more" }, ...tidyBody(node.children, parts)];
    return fullPicture(node);
  });
}
