import { SatchelError } from "../../errors.ts";
import type { Text } from "../../language.ts";
import { limits } from "../../limits.ts";
import { decodeText } from "../../text/decode.ts";
import { formatBytes } from "../../units.ts";
import type { Source, SourceFile, SourceFiles } from "../reader.ts";
import { markdownOfHtml } from "./body/html-post.ts";
import { splitScript } from "./body/mdx-parse.ts";
import { hasVaultSyntax } from "./body/notes.ts";
import { Fields, isTable } from "./front-matter/fields.ts";
import { parseFields } from "./front-matter/parse.ts";
import { constantsIn } from "./front-matter/script.ts";
import { type Split, splitFrontMatter } from "./front-matter/split.ts";
import { sectionOf } from "./generators/docusaurus.ts";
import { withFolderData } from "./generators/eleventy.ts";
import { entryOf } from "./generators/routed.ts";
import { messages } from "./messages.ts";
import type { Document } from "./project/document.ts";
import {
  type FileName,
  isMarkdown,
  isNotionFile,
  mayBePost,
  PAGE_NAME,
  parseFileName,
} from "./project/paths.ts";
import { inContent, inPostsFolder, isProjectFile, isUnbuiltNote, languageFolder } from "./project/place.ts";
import { isHugoLike, isRouted, isScripted, type Project } from "./project/project.ts";

/** As in a post's download and an archive's `posts/`. */
const OWN_FRONT_MATTER = /^---\ntitle: ".*"\nslug: ".*"\ndate: \S+Z\nupdated: \S+Z\ntags: \[/;

/** Notion writes a page's properties as lines under its title. They stay in the text too. */
function notionFields(body: string): Fields | undefined {
  const lines = /^# .*\n\n((?:[^\n:]{1,40}: .*(?:\n|$)){1,100})/.exec(body)?.[1];
  if (!lines) return undefined;
  const fields = new Fields(parseFields(lines, "yaml").entries);
  fields.every(...fields.all.map((field) => field.name));
  return fields;
}

const isMdxFile = (path: string, site: Project): boolean => Boolean(site.isMdx) || /\.mdx$/i.test(path);

/** Next.js has no front matter of its own, so its posts export an object in its place. */
function exportedFields(body: string): Fields | undefined {
  const constants = constantsIn(splitScript(body).script);
  const tables = ["metadata", "meta", "frontmatter", "article", "post"].map((name) => constants.get(name));
  const entries = tables.filter(isTable).flatMap((table) => Object.entries(table));
  return entries.length > 0 ? new Fields(entries) : undefined;
}

async function fieldsOf(source: Source, site: Project, path: string, split: Split): Promise<Fields> {
  if (site.kind === "eleventy") return withFolderData(source, site, path, split.fields);
  if (split.hasFrontMatter) return split.fields;
  if (isNotionFile(path) || site.hasShortIds) return notionFields(split.body) ?? split.fields;
  return (isMdxFile(path, site) && exportedFields(split.body)) || split.fields;
}

function nameIn(site: Project, path: string): FileName {
  const routeFile =
    site.kind === "next" ? /(?:^|\/)(?:app|routes)\/(?:.*\/)?(\+?page)\.\w+$/.exec(path)?.[1] : undefined;
  const headsWithReadme = site.config?.includes("vuepress") || site.kind === "docusaurus";
  const otherIndex = headsWithReadme ? "readme" : routeFile;
  // The site's own `index.md` is not named after the folder of its content.
  const name = parseFileName((site.config && inContent(site, path)) || path, {
    isTranslated: isHugoLike(site),
    hasShortIds: site.hasShortIds,
    otherIndex,
  });
  const section = site.kind === "docusaurus" ? sectionOf(site, inContent(site, path) ?? "") : undefined;
  // Many themes want a page such as About to be a section, with nothing in it.
  const isSectionIndex = name.isSectionIndex && !(name.isBundle && PAGE_NAME.test(name.words));
  return {
    ...name,
    isSectionIndex,
    language: name.language ?? languageFolder(site, path)?.[0] ?? section?.language,
  };
}

/** The document, or the reason why it cannot be read. */
export async function readDocument(
  source: Source,
  site: Project,
  file: SourceFile,
): Promise<Document | Text> {
  const { path } = file;
  if (isProjectFile(site, path)) return messages.notContent;
  if (file.bytes > limits.markdownFileBytes) return messages.tooLarge(formatBytes(limits.markdownFileBytes));
  try {
    const { text, warnings } = decodeText(await source.files.read(file), source.encoding);
    const split = splitFrontMatter(text);
    const html = isMarkdown(path) || split.unclear !== undefined ? undefined : markdownOfHtml(split.body);
    return {
      ...split,
      fields: await fieldsOf(source, site, path, split),
      body: html?.markdown ?? split.body,
      path,
      name: nameIn(site, path),
      isOwn: OWN_FRONT_MATTER.test(text),
      isMdx: isMdxFile(path, site),
      warnings: [...warnings, ...(html?.warnings ?? [])],
    };
  } catch (error) {
    if (error instanceof SatchelError) return error.text;
    throw error;
  }
}

const LIST_LAYOUT = /^(?:tags?|categor(?:y|ies)|archives?|search|home|posts)$/i;

const LETTERS_AROUND_A_LIST = 60;

const lettersIn = (body: string): number =>
  body.replace(/\{[{%][^{}]*[%}]\}|<[^<>]*>|\]\([^()]*\)/g, "").match(/\p{L}/gu)?.length ?? 0;

/** An archive, a list of tags or the like: a template's loops, with hardly a word around them. */
function isOnlyLoops(body: string): boolean {
  const [start, end] = [body.search(/\{%-? ?for /), body.lastIndexOf("endfor")];
  if (start < 0 || end < start || /```|\{%-? ?raw/.test(body)) return false;
  return lettersIn(body) < LETTERS_AROUND_A_LIST;
}

/** A page that stands for a list of posts or tags, such as `<Archives />` and the script that brings it in. */
function isOnlyComponents(body: string): boolean {
  const text = body.slice(0, 5_000).replace(/<(script|style)\b[\s\S]*?<\/\1>|^import .*/gm, "");
  return body.length < 5_000 && /^(?:\s*<[A-Z]\w*(?:\s+:[\w-]+="[^"]*")*\s*\/>)+\s*$/.test(text);
}

/** Why a document is not a post, if it is not. */
export function reasonToSkip(
  { path, name, fields, body, hasFrontMatter }: Document,
  site: Project,
): Text | undefined {
  if (name.isSectionIndex && site.kind !== "vault")
    return lettersIn(body) > LETTERS_AROUND_A_LIST ? messages.sectionWithText : messages.sectionIndex;
  const { collection = "" } = isRouted(site) ? entryOf(inContent(site, path) ?? "") : {};
  if (/^(?:tags?|categor(?:y|ies)|authors?|series)$/.test(collection)) return messages.describesList;
  if (!mayBePost(path) && !hasFrontMatter) return messages.plainHtml;
  if (site.config && !hasFrontMatter && !inPostsFolder(path) && isUnbuiltNote(site, path))
    return messages.notContent;
  const isUndated = !name.date && !fields.has("date");
  const mayBeList = site.config && isUndated && !/^about/i.test(name.words);
  if (mayBeList && isOnlyLoops(body)) return messages.templateList;
  if (isScripted(site) && isUndated && isOnlyComponents(body)) return messages.redirectPage;
  // Hexo dates every page that it makes, those for lists too.
  const isPage = site.kind === "hexo" ? !inPostsFolder(path) : isUndated;
  const asksForList = site.kind === "hexo" ? ["layout", "type"] : ["layout"];
  if (
    site.config &&
    isPage &&
    fields.all.some((field) => asksForList.includes(field.name) && LIST_LAYOUT.test(field.values[0] ?? "")) &&
    lettersIn(body) < LETTERS_AROUND_A_LIST &&
    !/!\[|<img/.test(body)
  )
    return messages.redirectPage;
  if (body.trim()) return undefined;
  if (!hasFrontMatter) return messages.emptyFile;
  if (site.config && /^(?:index|readme)\.\w+$/i.test(inContent(site, path) ?? ""))
    return messages.redirectPage;
  if (site.config && name.isBundle && LIST_LAYOUT.test(name.whole)) return messages.redirectPage;
  const isGenerated = fields.has("title")
    ? fields.first(["layout", "type"], (layout) => LIST_LAYOUT.test(layout))
    : fields.has("template", "layout", "home");
  return isGenerated || fields.has("redirectto", "redirect", "archivespage", "categoriespage", "tagspage")
    ? messages.redirectPage
    : undefined;
}

/** People seldom send a vault with its hidden settings folder, but its notes give it away. */
export function isVaultNote({ body, fields, isOwn }: Document, files: SourceFiles): boolean {
  // In what looks like a blog post, a stray `[[word]]` counts only if it names a note.
  const isBlogLike = fields.has("title") && fields.has("date");
  return !isOwn && hasVaultSyntax(body, (name) => !isBlogLike || files.named(`${name}.md`).length > 0);
}
