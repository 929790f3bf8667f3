import { foldersAbove, parentOf } from "./paths.ts";
import type { Layout } from "./project.ts";
import { depthOf, hasShortIds, type Survey } from "./survey.ts";

/** Fewer names than this may lack a date by chance. */
const POSTS_THAT_TELL = 5;

function jekyllOrHexo({ signs, markdownFiles }: Survey): Layout | undefined {
  const { underscoreConfig, hexoPosts } = signs;
  // A Hexo site may keep a second folder of posts beside `source`.
  const isBeside = hexoPosts && hexoPosts.folder === underscoreConfig?.folder;
  const posts = isBeside ? { folder: `${hexoPosts.folder}source/` } : signs.posts;
  if (!posts) return undefined;
  const config =
    underscoreConfig && posts.folder.startsWith(underscoreConfig.folder) ? underscoreConfig : undefined;
  const inSource = /(?:^|\/)source\/$/.test(posts.folder);
  const root = config?.folder ?? (inSource ? parentOf(posts.folder) : posts.folder);
  // Jekyll reads only posts with a date in their names, so with none this is what Hexo had in `source`.
  const isHexoLike = inSource || (!config && !signs.datedPost && markdownFiles >= POSTS_THAT_TELL);
  return {
    // Octopress is Jekyll, with its posts where Hexo has them.
    kind: isHexoLike && signs.ruby?.folder !== root ? "hexo" : "jekyll",
    root,
    content: inSource ? posts.folder : root,
    config: config?.path,
  };
}

function hugo({ signs: { content, sectionIndex, hugoFolder }, contentConfigs }: Survey): Layout | undefined {
  // The settings may name another folder than `content`, and then other signs tell that they are Hugo's.
  const roots = content
    ? [parentOf(content.folder)]
    : [hugoFolder?.folder ?? [], sectionIndex ? foldersAbove(sectionIndex.path) : []].flat();
  const root = roots.find((folder) => contentConfigs.has(folder));
  if (root === undefined) return undefined;
  return { kind: "hugo", root, content: content?.folder ?? root, config: contentConfigs.get(root) };
}

function scripted({ signs }: Survey): Layout[] {
  return (["astro", "docusaurus", "eleventy", "next", "vitepress"] as const).flatMap((kind) => {
    const sign = signs[kind];
    return sign ? [{ kind, root: sign.folder, content: sign.folder, config: sign.path }] : [];
  });
}

/** The site whose settings are nearest the top, since a theme or a demo inside it has its own. */
export function layoutOf(survey: Survey): Layout {
  const { signs, notion, top = "" } = survey;
  const { content, sectionIndex, vault, bundler } = signs;
  const withPosts = jekyllOrHexo(survey);
  const [configured] = [withPosts, hugo(survey), ...scripted(survey)]
    .flatMap((layout) => (layout?.config ? [layout] : []))
    .sort((a, b) => depthOf(a.root) - depthOf(b.root));
  if (configured) return configured;
  // A `_posts` folder inside a vault makes no site of the notes around it.
  if (withPosts && !vault) return withPosts;
  if (vault || notion || hasShortIds(survey)) {
    return { kind: "vault", root: vault?.folder ?? top, content: vault?.folder ?? top };
  }
  // Other generators use a bundler too, so its settings tell only that code of some kind made the site.
  if (bundler?.folder === top) return { kind: "next", root: top, content: top, config: bundler.path };
  const folder = content?.folder ?? sectionIndex?.folder ?? top;
  return { kind: sectionIndex ? "hugo" : "folder", root: content ? parentOf(folder) : top, content: folder };
}
