import type { PostChanges } from "#core/api/posts.ts";
import { reachesReaders } from "#core/post-status.ts";
import { tidySlug } from "#core/slug.ts";
import { tidyTags } from "#core/tags.ts";
import { instant } from "../platform/time.ts";
import type { PostWrite } from "./write.ts";

/** The post's next version. An empty slug is to be made from its title, and it needs a new `revisionId`. */
export function withChanges(post: PostWrite, changes: PostChanges): PostWrite {
  const { baseVersion, workingCopyVersion, slug, excerpt, tags, ...plain } = changes;
  const next = { ...post, ...plain, version: post.version + 1, updatedAt: instant() };
  if (excerpt !== undefined) next.excerpt = excerpt ?? "";
  if (tags) next.tags = tidyTags(tags);
  if (next.status !== "draft") next.publishedAt ??= next.updatedAt;
  if (slug !== undefined) {
    next.slug = tidySlug(slug ?? "");
    next.slugFollowsTitle = !next.slug && !reachesReaders(post.status);
  } else if (post.slugFollowsTitle && !reachesReaders(post.status) && next.title !== post.title) {
    next.slug = "";
  }
  if (reachesReaders(next.status)) next.slugFollowsTitle = false;
  return next;
}
