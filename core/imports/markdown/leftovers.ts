import type { Text } from "../../language.ts";
import type { SourceFiles } from "../reader.ts";
import { messages } from "./messages.ts";
import { isOtherMarkup, nameOf, withoutExtension } from "./project/paths.ts";
import { inContent, isNamedPage } from "./project/place.ts";
import { isGenerator, type Project } from "./project/project.ts";

const TEMPLATE = /\.(?:njk|liquid|webc|ejs|pug|astro|vue|svelte|[jt]sx)$/;
const NEAR_THE_TOP =
  /^(?:src\/)?(?:(?:pages|app|routes)\/)?(?:[[(][^/]*\/)?[^/]+(?:\/(?:index|\+?page)\.\w+)?$/;
const WEB_PAGE = /^([^/_]+?)(?:\/index)?\.html$/;
/** Lists, error pages, and search engines' proofs of ownership. */
const USUAL_PAGE =
  /^(?:index|home|blog|posts?|page|\d+|admin|offline|search|sitemap|feed|archives?|tags?|categor(?:y|ies))$|^(?:google|baidu|yandex)/i;
const OLD_EXPORT = /wordpress.*\.xml$|^(?:blogger|blog-[\d-]+)\.xml$|\.ghost\..*json$/i;

/** What the report says of a file that is not a post, and that no post used. Writing must not pass for litter. */
export function whyLeftOver(files: SourceFiles, site: Project, path: string): Text {
  if (/\.zip$/i.test(path) && !site.config) return messages.innerZip;
  if (OLD_EXPORT.test(nameOf(path))) return messages.oldExport;
  if (/^(?:_redirects|\.htaccess)$/.test(nameOf(path))) return messages.redirectRules;
  const below = inContent(site, path);
  if (below === undefined) return messages.unusedFile;
  const isBuilt = ["md", "markdown", "html"].some((ending) =>
    files.find(`${withoutExtension(path)}.${ending}`),
  );
  if (isOtherMarkup(path) && !isBuilt) return messages.otherMarkup;
  const page = /^(?:hexo|jekyll)$/.test(site.kind) && site.config ? WEB_PAGE.exec(below)?.[1] : undefined;
  if (page && !USUAL_PAGE.test(page)) return messages.pageInCode;
  return isGenerator(site) && TEMPLATE.test(path) && isNamedPage(below) && NEAR_THE_TOP.test(below)
    ? messages.pageInCode
    : messages.unusedFile;
}
