import { limits } from "../../../limits.ts";
import type { SourceFiles } from "../../reader.ts";
import { folderOf, foldersAbove, joinPath, nameOf, nearest, withoutExtension } from "../project/paths.ts";
import type { Project } from "../project/project.ts";
import { TOOL_FOLDER } from "../project/survey.ts";

const SERVED_FOLDERS = ["static/", "assets/", "public/", "", "src/", ".vuepress/public/"];

/** How bundlers name the project's folder or its sources: `@/a.png`, `~/a.png`, `@site/a.png`, `@assets/a.png`. */
const ALIAS = /^(?:@site\/|[@~]\/|[@~](?=\w+\/)|pathname:\/+)/;

/** The file at a path, looked for wherever a generator or an editor would have looked. */
export function fileAt(files: SourceFiles, site: Project, from: string, written: string): string | undefined {
  const path = written.replace(ALIAS, "/");
  const served = [
    site.content,
    ...SERVED_FOLDERS.map((each) => site.root + each),
    `${site.content}public/`,
    `${site.content}.vuepress/public/`,
    ...(site.themeFolder ? [site.themeFolder] : []),
  ];
  const own = withoutExtension(from);
  const folders = path.startsWith("/")
    ? // Hexo's plugin for pictures takes `/a.png` from the post's own folder.
      [...served, ...foldersAbove(from), ...(site.kind === "hexo" ? [`${own}/`] : [])]
    : [folderOf(from), `${own}/`, `${own}.assets/`, ...served];
  const paths = site.base && path.startsWith(`${site.base}/`) ? [path.slice(site.base.length), path] : [path];
  for (const folder of folders) {
    const found = paths.map((each) => files.find(joinPath(folder, each))).find(Boolean);
    if (found) return found.path;
  }
  return undefined;
}

export interface Namesake {
  path: string;
  /** How many files fit as well. */
  count: number;
  /** Its path ends with the whole of what was asked for. */
  isWhole: boolean;
}

/** Of the files with the path's last part, the nearest among those that share the most of its ending. */
export function fileNamed(files: SourceFiles, from: string, path: string): Namesake | undefined {
  const named = files
    .named(nameOf(path))
    .slice(0, limits.sameNameFiles)
    .map((file) => file.path)
    .filter((each) => !TOOL_FOLDER.test(each));
  const parts = joinPath("", path).toLowerCase().split("/");
  for (let length = Math.min(parts.length, 8); length > 0; length--) {
    const ending = `/${parts.slice(-length).join("/")}`;
    const fitting = named.filter((each) => `/${each.toLowerCase()}`.endsWith(ending));
    const best = nearest(fitting, from);
    if (best) return { path: best, count: fitting.length, isWhole: length === parts.length };
  }
  return undefined;
}
