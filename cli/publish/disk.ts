import { existsSync, readdirSync, realpathSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { homedir } from "node:os";
import { basename, dirname, join, relative, sep } from "node:path";
import { isImage, mayBePost } from "#core/imports/markdown/project/paths.ts";
import type { SourceFile, SourceFiles } from "#core/imports/reader.ts";
import { isLitter } from "#core/imports/send.ts";
import { limits } from "#core/limits.ts";
import { Failure } from "../failure.ts";

/** The files around what is to be published, as an import's reader takes them. */
export interface Disk extends SourceFiles {
  /** Whether the user asked for this file, or it is only there to be linked to. */
  isAskedFor(path: string): boolean;
  placeOf(path: string): string;
}

/** How far above a file its project is looked for. */
const PROJECT_LEVELS = 6;

function isProject(folder: string): boolean {
  const has = (...names: string[]): boolean => names.some((name) => existsSync(join(folder, name)));
  return (
    has(".obsidian") ||
    (has("_config.yml", "_config.yaml") && has("_posts", "source")) ||
    (has("content") &&
      has("hugo.toml", "hugo.yaml", "config.toml", "config.yaml", "zola.toml", "config/_default"))
  );
}

/** The site generator's project or the vault that a folder is part of. It says where images and links lead. */
function projectAround(folder: string): string | undefined {
  let at = folder;
  for (let level = 0; level <= PROJECT_LEVELS && at !== homedir(); level++, at = dirname(at)) {
    if (isProject(at)) return at;
  }
  return undefined;
}

const isInside = (folder: string, place: string): boolean =>
  place === folder || place.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** A link is followed only to a file inside `root`, so nothing else on the disk can be sent by it. */
function sizeOf(root: string, place: string): number | undefined {
  try {
    const real = realpathSync(place);
    const facts = isInside(root, real) ? statSync(real) : undefined;
    return facts?.isFile() ? facts.size : undefined;
  } catch {
    return undefined;
  }
}

function* walk(folder: string): Generator<string> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (isLitter(entry.name)) continue;
    if (entry.isDirectory()) yield* walk(join(folder, entry.name));
    else yield join(folder, entry.name);
  }
}

/**
 * A folder, or any part of a project, is read with all that is in it. A file on its own may lie in a home
 * folder, so only the files beside it are listed, and others are looked for where it says that they are.
 */
export function openDisk(given: string): Disk {
  if (!existsSync(given)) throw new Failure(`There is no file or folder at ${given}.`);
  const asked = realpathSync(given);
  const isFolder = statSync(asked).isDirectory();
  if (!isFolder && !mayBePost(basename(asked))) throw new Failure(`${given} is not a Markdown file.`);
  const folder = isFolder ? asked : dirname(asked);
  const whole = projectAround(folder) ?? (isFolder ? folder : undefined);
  // The top folder's name stays in the paths, because it can be a post's slug or date.
  const base = dirname(whole ?? folder);

  const places = new Map<string, string>();
  const byPath = new Map<string, SourceFile>();
  function add(place: string, within: string): SourceFile | undefined {
    const bytes = sizeOf(within, place);
    if (bytes === undefined) return undefined;
    const file = {
      path: relative(base, place).split(sep).join("/").normalize("NFC"),
      bytes,
      modifiedAt: null,
    };
    places.set(file.path, place);
    byPath.set(file.path, file);
    return file;
  }

  const beside = (): string[] =>
    readdirSync(folder).flatMap((name) =>
      isLitter(name) || !(mayBePost(name) || isImage(name)) ? [] : join(folder, name),
    );
  for (const place of whole ? walk(whole) : beside()) {
    add(place, whole ?? folder);
    if (byPath.size > limits.importEntries) {
      throw new Failure(`${whole ?? folder} holds more than ${limits.importEntries} files.`);
    }
  }
  const listed = [...byPath.values()].sort((a, b) => (a.path < b.path ? -1 : 1));
  const byFoldedPath = new Map(listed.map((file) => [file.path.toLowerCase(), file]));
  const byName = Map.groupBy(listed, ({ path }) => basename(path).toLowerCase());

  /** Outside the folder only an image is taken, such as `../images/a.png`, and never from a hidden folder. */
  function lookFor(path: string): SourceFile | undefined {
    const place = join(base, path);
    if (whole && whole !== folder) return undefined;
    if (/(^|\/)\./.test(path)) return undefined;
    return add(place, isImage(path) ? base : folder);
  }

  const placeOf = (path: string): string => places.get(path) ?? join(base, path);
  return {
    count: listed.length,
    find: (path) => byPath.get(path) ?? byFoldedPath.get(path.toLowerCase()) ?? lookFor(path),
    named: (name) => byName.get(name.toLowerCase()) ?? [],
    list: (after, limit) => listed.filter(({ path }) => path > after).slice(0, limit),
    async read({ path }, range) {
      const bytes = await readFile(placeOf(path));
      return range ? bytes.subarray(range.offset, range.offset + range.length) : bytes;
    },
    isAskedFor: (path) => isInside(asked, placeOf(path)),
    placeOf,
  };
}
