import type { SourceFile } from "../../reader.ts";
import { folderOf, isNotionFile, mayBePost, parentOf } from "./paths.ts";

/** Folders of tools, themes and deleted notes, wherever they stand. */
export const TOOL_FOLDER =
  /^(?:.*?\/)??(?:\.(?:obsidian|trash|github|vscode|idea|deploy_git|jekyll-cache)|_site)\//;

/** Paths that give a kind of site away. The first group is the folder that they mark. */
const patterns = {
  underscoreConfig: /^(.*\/|)_config\.ya?ml$/i,
  contentConfig: /^(.*?\/|)(?:config\/_default\/)?(?:hugo|zola|config)\.(?:toml|ya?ml|json)$/i,
  posts: /^(.*?\/|)_(?:posts|drafts)\//i,
  content: /^((?:.*?\/)??content\/).*\.(?:md|markdown)$/i,
  sectionIndex: /^(.*\/|)_index(?:\.[\w-]+)?\.md$/i,
  vault: /^(.*?\/|)\.obsidian\//,
};

/** What the names in an upload tell, before anything is read. */
export interface Survey {
  /** For each sign, the one nearest the top. */
  signs: Partial<Record<keyof typeof patterns, { path: string; folder: string }>>;
  markdownFiles: number;
  notion: boolean;
  /** The deepest folder that holds every file. */
  top?: string;
}

const depth = (folder: string): number => folder.split("/").length;

export function surveyFile(survey: Survey, { path }: SourceFile): void {
  let top = survey.top ?? folderOf(path);
  while (!path.startsWith(top)) top = parentOf(top);
  survey.top = top;
  const isTool = TOOL_FOLDER.test(path);
  if (mayBePost(path) && !isTool) {
    survey.markdownFiles++;
    survey.notion ||= isNotionFile(path);
  }
  for (const sign of Object.keys(patterns) as (keyof typeof patterns)[]) {
    const folder = isTool && sign !== "vault" ? undefined : patterns[sign].exec(path)?.[1];
    if (folder === undefined) continue;
    const known = survey.signs[sign];
    if (!known || depth(folder) < depth(known.folder)) survey.signs[sign] = { path, folder };
  }
}
