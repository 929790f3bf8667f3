import { slugify } from "../../../slug.ts";
import type { Source } from "../../reader.ts";
import { type Entry, Fields } from "../front-matter/fields.ts";
import { folderOf, foldersAbove, joinPath, nameOf } from "../project/paths.ts";
import type { Project } from "../project/project.ts";
import { parseSettings, readSetting, spellings } from "../project/settings.ts";
import { frontMatterParts, type Generator, type Placed, stemOf } from "./generator.ts";

/** A file takes front matter from this many of the folders above it, each of which costs a read. */
export const DATA_FOLDERS = 4;

const INHERITED =
  /^(?:permalink|draft|published|private|eleventyExcludeFromCollections|templateEngineOverride)$/;

async function folderData(source: Source, folder: string): Promise<Entry[]> {
  const known = source.notes.get(`folder data:${folder}`);
  if (known) return JSON.parse(known);
  const names = spellings(
    folder,
    nameOf(folder.slice(0, -1)),
    "11tydata.js 11tydata.mjs 11tydata.cjs 11tydata.json json",
  );
  const path = names.find((name) => source.files.find(name)) ?? "";
  const text = (await readSetting(source, path)) ?? "";
  const entries = parseSettings(path, text).entries.filter(([key]) => INHERITED.test(key));
  // An address that a function made stands as a variable with no value.
  if (/\bpermalink\b/.test(text) && !new Fields(entries).has("permalink"))
    entries.push(["permalink", "{{ }}"]);
  source.notes.set(`folder data:${folder}`, JSON.stringify(entries));
  return entries;
}

/** A file's front matter, over what the data files of its folders give it. */
export async function withFolderData(
  source: Source,
  site: Project,
  path: string,
  own: Fields,
): Promise<Fields> {
  const entries = [...own.entries];
  const folders = foldersAbove(path).filter((folder) => folder.startsWith(site.content));
  for (const folder of folders.slice(0, DATA_FOLDERS)) {
    const inherited = await folderData(source, folder);
    entries.push(...inherited.filter(([key]) => !entries.some(([stated]) => stated === key)));
  }
  return new Fields(entries);
}

const DATE_SIGNS: Record<string, string> = {
  "%Y": "year",
  yyyy: "year",
  YYYY: "year",
  "%m": "month",
  MM: "month",
  LL: "month",
  "%d": "day",
  dd: "day",
  DD: "day",
};

/** The value of a `{{ variable | filter }}` in a permalink, if it is one of the usual ones. */
function variable(expression: string, document: Placed): string | undefined {
  const { name, below, parts } = document;
  const [key = "", ...filters] = expression.split("|").map((part) => part.trim());
  if (/^(?:page\.)?date$/.test(key)) {
    const format = /^date ?[:(] ?["']([^"']+)["']/.exec(filters[0] ?? "")?.[1];
    const day = format?.replace(
      /%[Ymd]|[yY]{4}|MM|LL|dd|DD/g,
      (sign) => parts[DATE_SIGNS[sign] ?? ""] ?? "%",
    );
    return day && /^[\d/-]+$/.test(day) ? day : undefined;
  }
  const own = {
    ...frontMatterParts(document),
    "page.fileSlug": name.words,
    "page.filePathStem": stemOf(below),
  };
  const value = new Map(Object.entries(own)).get(key);
  if (!value || !filters.every((filter) => /^(?:slug|slugify|safe|lower|downcase)$/.test(filter)))
    return undefined;
  return filters.some((filter) => filter.startsWith("slug")) ? termSlug(value) : value;
}

const termSlug = (name: string): string => slugify(name.normalize("NFD").replace(/\p{M}/gu, ""));

export const eleventy: Generator = {
  async configure({ root }, settings, files) {
    const input = joinPath(root, settings.text("dir.input") ?? "");
    const holdsSources = files.list(`${root}src/`, 1)[0]?.path.startsWith(`${root}src/`);
    // Without a stated input, a `src` folder is named on the command line.
    const content = settings.text("dir.input") || !holdsSources ? input && `${input}/` : `${root}src/`;
    const data = `${joinPath(content, settings.text("dir.data") ?? "_data")}/`;
    await settings.read(spellings(data, "metadata site meta config", "js json cjs"));
    await settings.read(
      spellings(data, "navigation nav menu", "js json").map((path) => ({ path, under: "nav" })),
    );
    const ignored = (await settings.lines(`${root}.eleventyignore`)).map((line) => joinPath(root, line));
    return {
      content,
      hidden: ignored.flatMap((path): Project["hidden"] =>
        path.startsWith(content) || path.startsWith("*") ? [[path.replace(content, ""), "draft"]] : [],
      ),
      lists: {
        feed: ["feed.xml", "feed/feed.xml", "feed/feed.json"],
        archive: ["blog/", "posts/", "archive/"],
        tag: ["tags/:name/"],
      },
    };
  },

  addressOf(document) {
    const { fields, name, below } = document;
    const headsFolder = name.isBundle || `/${folderOf(below)}`.endsWith(`/${name.words}/`);
    const usual = `${headsFolder ? folderOf(below) : folderOf(below) + name.words}/`;
    let isWhole = true;
    const stated = fields.first(["permalink"])?.replace(/\{\{([^{}]*)\}\}/g, (_all, expression: string) => {
      const value = variable(expression, document);
      isWhole &&= value !== undefined;
      return value ?? "";
    });
    if (stated === undefined || stated === "false") return stated ? undefined : usual;
    return isWhole && !stated.includes("{%") ? stated.replace(/index\.html$/, "") : { guess: usual };
  },

  termSlug,
};
