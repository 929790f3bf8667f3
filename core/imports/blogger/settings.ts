import { limits } from "../../limits.ts";
import { truncate } from "../../slug.ts";
import { peek } from "../blog/file-reader.ts";
import { type Notebook, notebook } from "../blog/notes.ts";
import { readTable } from "../blog/table.ts";
import { htmlToText } from "../html/plain.ts";
import type { Source } from "../reader.ts";
import type { SourceBlog } from "../records.ts";

const READ = /^blog_(name|description|locale|time_zone|subdomain|read_access_mode)$/;
const MOST_BLOGS = 10;

export const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

const settings = (source: Source, path: string): Notebook<string> =>
  notebook(source.notes, `setting ${folderOf(path)}`);

export function noteSetting(source: Source, path: string, name: string, value: string): void {
  if (!READ.test(name)) return;
  settings(source, path).set(name, truncate(value, limits.excerptCharacters));
}

/** Takeout puts a settings.csv beside each blog's feed. */
export async function readSettingsFiles(source: Source): Promise<void> {
  for (const file of source.files.named("settings.csv").slice(0, MOST_BLOGS)) {
    const [row = {}] = readTable(await peek(source, file), "blog_name") ?? [];
    for (const [name, value = ""] of Object.entries(row)) noteSetting(source, file.path, name, value);
  }
}

export const isPrivate = (source: Source, path: string): boolean =>
  !/^(public)?$/i.test(settings(source, path).get("blog_read_access_mode") ?? "");

/** The blog's address on blogspot.com, or "". */
export function siteOf(source: Source, path: string): string {
  const name = settings(source, path).get("blog_subdomain");
  return (name && URL.parse(`https://${name}.blogspot.com/`)?.href) || "";
}

export function blogOf(source: Source, path: string): SourceBlog {
  const { get } = settings(source, path);
  return {
    type: "blog",
    title: get("blog_name"),
    description: htmlToText(get("blog_description") ?? ""),
    language: get("blog_locale")?.replace("_", "-"),
    timeZone: get("blog_time_zone"),
  };
}
