import type { Post } from "./api/posts.ts";

/** Whether readers can open a post of this status, once its time has come. */
export const reachesReaders = (status: Post["status"] | null | undefined): boolean =>
  status === "published" || status === "unlisted";

/** A post's status at the instant `at`. Only a `published` one is then a post that a stranger could find. */
export function statusAt(
  post: Pick<Post, "status" | "publishedAt">,
  at: number,
): Post["status"] | "scheduled" {
  const isFuture = post.publishedAt !== null && Date.parse(post.publishedAt) > at;
  return post.status === "published" && isFuture ? "scheduled" : post.status;
}
