import { SatchelError } from "../../../errors.ts";
import { limits } from "../../../limits.ts";
import { decodeText } from "../../../text/decode.ts";
import type { Source } from "../../reader.ts";
import { type Entry, Fields, isTable, yesOrNo } from "../front-matter/fields.ts";
import { type Parsed, parseFields } from "../front-matter/parse.ts";
import { type Constants, constantsIn } from "../front-matter/script.ts";
import { folderOf, joinPath } from "./paths.ts";
import { markUsed } from "./used-files.ts";

/** The text of a small settings file, or undefined when it is absent or cannot be read. */
export async function readSetting(source: Source, path: string): Promise<string | undefined> {
  const file = source.files.find(path);
  if (!file || file.bytes > limits.siteConfigBytes) return undefined;
  markUsed(source.notes, file.path);
  try {
    return decodeText(await source.files.read(file), source.encoding).text;
  } catch (error) {
    if (error instanceof SatchelError) return undefined;
    throw error;
  }
}

/** Names of the tables that describe the site itself, whose keys count as its settings. */
const SITE_TABLE =
  /^(?:default|config|(?:web)?site_?(?:config|meta(?:data)?|info|data)?|meta(?:data)?|theme_?config)$/i;

const lifted = (entries: Entry[], depth = 0): Entry[] =>
  entries.flatMap(([key, value]): Entry[] =>
    isTable(value) && depth < 2 && SITE_TABLE.test(key)
      ? lifted(Object.entries(value), depth + 1)
      : [[key, value]],
  );

const isScript = (path: string): boolean => /\.[cm]?[jt]sx?$/.test(path);

/** `imported` holds the constants that a script takes from other files. */
export function parseSettings(path: string, written: string, imported: Constants = new Map()): Parsed {
  if (isScript(path)) return { entries: lifted([...constantsIn(written, imported)]) };
  const syntax = path.endsWith("toml") ? "toml" : path.endsWith("json") ? "json" : "yaml";
  // In a post's title a `#` is often meant as text, but settings are full of comments.
  const text =
    syntax !== "yaml"
      ? written
      : written.replace(/^((?:title|description): [^"'#\n]{0,500}[ \t])#.*/gm, "$1");
  // Some files of menus are a bare list.
  if (syntax === "yaml" && /^(?:#.*\n|\s)*- /.test(text)) return parseFields(`list:\n${text}`, syntax);
  return parseFields(syntax === "json" && /^\s*\[/.test(text) ? `{"list": ${text}}` : text, syntax);
}

/** A file of settings, and the table that its keys belong in. */
export type SettingsFile = string | { path: string; under: string; overrides?: boolean };

/** A reader may make 20 reads to recognise its source. */
const FILES_READ = 16;
const IMPORTS_READ = 6;
const VARIABLE_CHARACTERS = 200;

const NAMED_IMPORT = /^import\s*\{([^{}]{1,500})\}\s*from\s*["'](\.[^"'\n]{1,200})["']/gm;
const TELLING_NAME = /site|meta|nav|menu|theme|title|url|base|config|encrypt/i;

/** Every table and list in a value, the nearest first, each with the key that it stands under. */
function* branchesOf(entries: readonly Entry[]): Generator<Entry> {
  const waiting = [...entries];
  for (const [key, value] of waiting) {
    if (typeof value !== "object" || value === null) continue;
    yield [key, value];
    for (const [inner, item] of Object.entries(value))
      waiting.push([Array.isArray(value) ? key : inner, item]);
  }
}

/** A project's settings, from all of its files. Where two disagree, the earlier file counts, unless the later overrides. */
export class Settings {
  fields = new Fields([]);
  /** Those that could not be read whole. */
  readonly unclear: string[] = [];
  #reads = 0;
  readonly #source: Source;
  readonly #texts = new Map<string, string>();

  constructor(source: Source) {
    this.#source = source;
  }

  /** What a script imports by name from the project's own files of settings. */
  async #imports(path: string, text: string, depth = 0): Promise<Constants> {
    const constants: Constants = new Map();
    for (const [, names = "", from = ""] of isScript(path) && depth < 2 ? text.matchAll(NAMED_IMPORT) : []) {
      const stem = joinPath(folderOf(path), from.replace(/\.[cm]?[jt]s$/, ""));
      const file = spellings(stem, " /index", "ts js mts mjs").find((each) => this.#source.files.find(each));
      if (!file || !TELLING_NAME.test(names) || this.#reads >= IMPORTS_READ) continue;
      this.#reads++;
      const code = (await readSetting(this.#source, file)) ?? "";
      const exported = constantsIn(code, await this.#imports(file, code, depth + 1));
      for (const name of names.split(",")) constants.set(name.trim(), exported.get(name.trim()));
    }
    return constants;
  }

  /** Adds those of the files that exist. */
  async read(files: SettingsFile[]): Promise<void> {
    for (const file of files) {
      const { path, under = "", overrides = false } = typeof file === "string" ? { path: file } : file;
      if (this.#reads >= FILES_READ || this.#texts.has(path) || !this.#source.files.find(path)) continue;
      this.#reads++;
      const text = await readSetting(this.#source, path);
      this.#texts.set(path, text ?? "");
      const { entries: all, unclear } = parseSettings(
        path,
        text ?? "",
        await this.#imports(path, text ?? ""),
      );
      // In a broken file a nested `title` comes to the top, and must not outrank the site's own above it.
      const entries = unclear ? [...new Map(all.toReversed())] : all;
      if (text === undefined || unclear) this.unclear.push(path);
      const added: Entry[] = under ? [[under, Object.fromEntries(entries)]] : entries;
      this.fields = new Fields(
        overrides ? [...this.fields.entries, ...added] : [...added, ...this.fields.entries],
      );
    }
  }

  /** The lines of a file such as `.eleventyignore`. */
  async lines(path: string): Promise<string[]> {
    const lines = (await readSetting(this.#source, path))?.split("\n") ?? [];
    return lines.map((line) => line.trim()).filter((line) => line && !line.startsWith("#"));
  }

  text(...names: string[]): string | undefined {
    return this.fields.first(names);
  }

  list(...names: string[]): string[] {
    return this.fields.every(...names).flatMap((field) => field.values);
  }

  isOn(...names: string[]): boolean | undefined {
    return yesOrNo(this.text(...names) ?? "");
  }

  /** Whether any file names something, such as a plugin. */
  mentions(pattern: RegExp): boolean {
    return [...this.#texts.values()].some((text) => pattern.test(text));
  }

  /** The short, single values, those at the top level first. */
  variables(): [name: string, value: string][] {
    return this.fields.all
      .filter(({ isList, values: [value = ""] }) => !isList && value.length <= VARIABLE_CHARACTERS)
      .map(({ name, values: [value = ""] }): [string, string] => [name, value])
      .sort(([a], [b]) => Number(a.includes(".")) - Number(b.includes(".")));
  }

  branches(): Generator<Entry> {
    return branchesOf(this.fields.entries.toReversed());
  }
}

/** Each of the paths below a folder, with each of the endings. */
export const spellings = (folder: string, paths: string, endings: string): string[] =>
  paths.split(/\s+/).flatMap((path) => endings.split(" ").map((ending) => `${folder}${path}.${ending}`));
