import { foldName, postStem } from "#core/archive/names.ts";
import type { PostRecord } from "#core/archive/records.ts";
import { encodePart } from "#core/paths.ts";
import type { Workspace } from "../writer/workspace.ts";

export const FRONT_PAGE = "index.html";
export const STYLESHEET = "site/style.css";
export const LISTS_STYLESHEET = "site/lists.css";
export const OWN_STYLESHEET = "site/custom.css";

export const listPagePath = (name: string): string => `site/${name}.html`;

export const postPagePath = (stem: string): string => `site/posts/${stem}.html`;

export const tagAnchor = (tag: string): string => `tag-${encodePart(tag.toLowerCase())}`;

/** The way from a page back to the archive's root. */
export const rootOf = (path: string): string => "../".repeat(path.split("/").length - 1);

/** Gives a post a file name that no other has, on any file system, and notes which slugs lead to it. */
export function nameThePost(workspace: Workspace, post: PostRecord): string {
  for (let attempt = 1; ; attempt++) {
    const stem = postStem(post, attempt);
    const key = `name:${foldName(stem)}`;
    const owner = workspace.fact(key);
    if (owner === post.id) return stem;
    if (owner !== undefined) continue;
    workspace.setFact(key, post.id);
    workspace.setFact(`stem:${post.id}`, stem);
    workspace.setFact(`slug:${post.slug}`, stem);
    for (const slug of post.oldSlugs) workspace.setFact(`oldSlug:${slug}`, stem);
    return stem;
  }
}

/** The file name of the post that has, or had, this slug. */
export const stemOf = (workspace: Workspace, slug: string): string | undefined =>
  workspace.fact<string>(`slug:${slug}`) ?? workspace.fact<string>(`oldSlug:${slug}`);
