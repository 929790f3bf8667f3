import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { decodeAddress, usedFiles } from "../blog/addresses.ts";
import { counted, type Indexing, type Sighting, type Tally } from "../blog/format.ts";
import { isSet, type Json, looksLikeJson, textOf } from "../blog/json.ts";
import { parseRow } from "../blog/json-row.ts";
import { messages as blogMessages } from "../blog/messages.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import { blogReader } from "../blog/reader.ts";
import type { Source } from "../reader.ts";
import type { SourceNotice } from "../records.ts";
import { nameOf, translatePost } from "./post.ts";
import { scanner } from "./scan.ts";
import { describeBlog, settingNames } from "./settings.ts";
import { type GhostSite, siteOf } from "./site.ts";

/** Reads the JSON that Ghost exports, from 0.11 to 6, alone or with the content folder. */
export const ghostReader = blogReader({
  extension: /\.json$/i,
  readHead: (text) => (looksLikeGhost(text) ? true : undefined),
  ...scanner,
  parse: (text, _, isCut) => [parseRow(text, isCut)],
  index: (table, row, { source, path }, indexing) =>
    indexRow(table, row.fields, siteOf(source, path), indexing),
  translate(row, key, { source, path }) {
    const site = siteOf(source, path);
    const post = translatePost(row, key, site);
    return [post, ...describeBlog(site, post)];
  },
  leftover: addToLibrary,
  summarize,
});

function looksLikeGhost(text: string): boolean {
  if (!looksLikeJson(text)) return false;
  const isExport = /"exported_on"\s*:|"db"\s*:\s*\[\s*\{\s*"(meta|data)"/.test(text);
  return (
    isExport || (/"posts"\s*:\s*\[\s*\{/.test(text) && /"(mobiledoc|lexical|html|markdown)"\s*:/.test(text))
  );
}

const SETTING_CHARACTERS = 20_000;

const authorNames = (source: Source): Notebook<string> => notebook(source.notes, "author");

function indexRow(table: string, row: Json, site: GhostSite, indexing: Indexing): Sighting | undefined {
  const short = (name: string): string => truncate(textOf(row[name]), limits.slugCharacters);
  if (row.author_id) indexing.count(`author ${short("author_id")}`);
  switch (table) {
    case "posts":
    case "pages": {
      const slug = decodeAddress(short("slug").trim());
      const key = `ghost:${short("uuid") || `${short("id")} ${slug || short("title")}`}`;
      for (const name of [slug, short("uuid")]) if (name) site.postKeys.set(name, key);
      return {
        key,
        item: truncate(nameOf(row), limits.titleCharacters),
        version: short("updated_at").replace(" ", "T"),
      };
    }
    case "posts_tags": {
      const others = (site.tagIds.get(short("post_id")) ?? []).filter(([id]) => id !== short("tag_id"));
      // One more than fits, so that the writer still reports the cut.
      if (others.length <= limits.tagsPerPost)
        site.tagIds.set(short("post_id"), [...others, [short("tag_id"), Number(row.sort_order) || 0]]);
      break;
    }
    case "posts_meta": {
      const caption = truncate(textOf(row.feature_image_caption), limits.excerptCharacters);
      if (caption) site.coverCaptions.set(short("post_id"), caption);
      if (isSet(row.email_only)) site.emailOnly.set(short("post_id"), true);
      break;
    }
    case "tags":
      site.tagSlugs.set(short("name").trim(), decodeAddress(short("slug")));
      site.tagNames.set(
        short("id"),
        (row.visibility === "internal" && !short("name").startsWith("#") ? "#" : "") + short("name"),
      );
      break;
    case "users":
      authorNames(site.source).set(short("id"), short("name"));
      break;
    case "settings": {
      const name = settingNames.get(short("key"));
      if (name)
        site.settings.set(
          name,
          row.value === true ? "true" : truncate(textOf(row.value), SETTING_CHARACTERS),
        );
    }
  }
  return undefined;
}

/** Ghost has no list of uploads: its content folder is the library, less the copies Ghost made itself. */
function addToLibrary(path: string, source: Source, indexing: Indexing): boolean {
  const served = /(?:^|\/)((?:images|media|files)\/.+)/.exec(path)?.[1];
  const link = { to: "file", path, fallback: "" } as const;
  const keepAddress = (): void =>
    indexing.report({ type: "address", path: `/content/${served}`, target: { to: "upload", link } });
  if (usedFiles(source).get(path)) {
    if (served) keepAddress();
    return true;
  }
  if (
    !/^([^/]+\/)?(content\/)?(images|media|files)\//.test(path) ||
    /(^|\/)(themes|assets)\/|\/README\.md$/.test(path)
  )
    return false;
  const isCopy =
    /(^|\/)images\/(size|icon|thumbnail)\//.test(path) ||
    (/_o\.\w+$/.test(path) && source.files.find(path.replace(/_o(\.\w+)$/, "$1")));
  if (isCopy) return false;
  indexing.report({ type: "upload", link });
  keepAddress();
  return true;
}

function summarize(tally: Tally, source: Source): SourceNotice[] {
  const names = new Set(counted(tally, "author ").map(([id]) => authorNames(source).get(id) ?? `#${id}`));
  return names.size > 1
    ? [{ type: "warning", item: "Ghost", text: blogMessages.severalAuthors([...names]) }]
    : [];
}
