import type { Post } from "./api/posts.ts";

/** Whether readers can open a post of this status, once its time has come. */
export const reachesReaders = (status: Post["status"] | null | undefined): boolean =>
  status === "published" || status === "unlisted";
