import { Slot } from "../platform/feature.ts";
import type { Statement } from "../platform/statements.ts";

export interface PostWords {
  id: number;
  title: string;
  excerpt: string;
  tags: string[];
  /** The body without markup. */
  text: string;
}

/** What must follow posts' words in the very batch that changes them. What can wait listens for events. */
export const postFollowers = new Slot<{
  written(posts: PostWords[]): Statement[];
  purged(postIds: number[]): Statement[];
}>();
