import { SatchelError } from "../../errors.ts";
import type { Text } from "../../language.ts";
import { limits } from "../../limits.ts";
import { decodeText } from "../../text/decode.ts";
import { formatBytes } from "../../units.ts";
import type { Source, SourceFile, SourceFiles } from "../reader.ts";
import { markdownOfHtml } from "./body/html-post.ts";
import { hasVaultSyntax } from "./body/notes.ts";
import { Fields } from "./front-matter/fields.ts";
import { parseFields } from "./front-matter/parse.ts";
import { splitFrontMatter } from "./front-matter/split.ts";
import { messages } from "./messages.ts";
import type { Document } from "./project/document.ts";
import { isMarkdown, isNotionFile, parseFileName } from "./project/paths.ts";
import { isProjectFile } from "./project/place.ts";
import type { Project } from "./project/project.ts";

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
    const { text, warnings } = decodeText(await source.files.read(file));
    const split = splitFrontMatter(text);
    const fields = (isNotionFile(path) && !split.hasFrontMatter && notionFields(split.body)) || split.fields;
    const html = isMarkdown(path) || split.unclear !== undefined ? undefined : markdownOfHtml(split.body);
    return {
      ...split,
      fields,
      body: html?.markdown ?? split.body,
      path,
      name: parseFileName(path, site.kind === "hugo"),
      isOwn: OWN_FRONT_MATTER.test(text),
      warnings: [...warnings, ...(html?.warnings ?? [])],
    };
  } catch (error) {
    if (error instanceof SatchelError) return error.text;
    throw error;
  }
}

/** Why a document is not a post, if it is not. */
export function reasonToSkip(
  { name, fields, body, hasFrontMatter }: Document,
  site: Project,
): Text | undefined {
  if (name.isSectionIndex && site.kind !== "vault") return messages.sectionIndex;
  if (body.trim()) return undefined;
  if (!hasFrontMatter) return messages.emptyFile;
  const isList = (layout: string): boolean =>
    /^(?:tags?|categor(?:y|ies)|archives?|search|home|posts)$/i.test(layout);
  const isGenerated = fields.has("title")
    ? fields.first(["layout", "type"], isList)
    : fields.has("template", "layout");
  return isGenerated || fields.has("redirectto", "redirect") ? messages.redirectPage : undefined;
}

/** People seldom send a vault with its hidden settings folder, but its notes give it away. */
export function isVaultNote({ body, fields, isOwn }: Document, files: SourceFiles): boolean {
  // In what looks like a blog post, a stray `[[word]]` counts only if it names a note.
  const isBlogLike = fields.has("title") && fields.has("date");
  return !isOwn && hasVaultSyntax(body, (name) => !isBlogLike || files.named(`${name}.md`).length > 0);
}
