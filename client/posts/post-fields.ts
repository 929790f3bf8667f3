import type { Post } from "#core/api/posts.ts";
import type { PendingSettings, WorkingCopy } from "#core/api/working-copies.ts";
import { instantOf, zoneOffset } from "#core/text/time-zone.ts";
import { differences, type Stored } from "../drafts/draft.ts";
import { tagsIn } from "./tag-completion.ts";

/** What the server has of a post. Both are null until its first save. */
export interface Held {
  post: Post | null;
  copy: WorkingCopy | null;
}

type AsTheyAre = "title" | "excerpt" | "kind" | "coverMediaId" | "coverUrl" | "commentsOpen" | "pinned";

/** A post as its form holds it. The status is not here, so that no autosave can change it. */
export interface PostFields extends Pick<Post, AsTheyAre> {
  /** Empty while it follows the title. */
  slug: string;
  /** Separated by commas. */
  tags: string;
  /** On the author's clock, as `datetime-local` writes it, or empty. */
  publishTime: string;
  held: Held;
}

const blank: Omit<PostFields, "held"> = {
  title: "",
  slug: "",
  excerpt: "",
  tags: "",
  kind: "post",
  publishTime: "",
  coverMediaId: null,
  coverUrl: null,
  commentsOpen: true,
  pinned: false,
};

function clockAt(instant: string, timeZone: string): string {
  const time = Date.parse(instant);
  return new Date(time + zoneOffset(time, timeZone)).toISOString().slice(0, 16);
}

export function publishInstant(publishTime: string, timeZone: string): string | null {
  return publishTime ? new Date(instantOf(Date.parse(`${publishTime}Z`), timeZone)).toISOString() : null;
}

function fieldsOf(held: Held, timeZone: string): PostFields {
  const { post, copy } = held;
  if (!post) return { ...blank, held };
  const now = { ...post, slug: post.slugFollowsTitle ? "" : post.slug, ...copy?.settings };
  return {
    title: (copy ?? post).title,
    excerpt: (copy ?? post).excerpt,
    slug: now.slug ?? "",
    tags: now.tags.join(", "),
    kind: now.kind,
    publishTime: now.publishedAt ? clockAt(now.publishedAt, timeZone) : "",
    coverMediaId: now.coverMediaId,
    coverUrl: copy?.settings.coverMediaId === undefined ? post.coverUrl : copy.coverUrl,
    commentsOpen: now.commentsOpen,
    pinned: now.pinned,
    held,
  };
}

/** What a save has to name, to show that it has seen the latest. */
export const versionOf = ({ post, copy }: Held): number => (copy ?? post)?.version ?? 0;

/** The post with its working copy laid over it. */
export const storedFrom = (held: Held, timeZone: string): Stored<PostFields> => ({
  body: (held.copy ?? held.post)?.bodyMarkdown ?? "",
  fields: fieldsOf(held, timeZone),
  version: versionOf(held),
});

/** Only what differs from the post, so that a date keeps its seconds and a tag its comma. */
export function changedSettings(fields: PostFields, post: Post | null, timeZone: string): PendingSettings {
  const changed = differences(fieldsOf({ post, copy: null }, timeZone), fields);
  const { slug, kind, commentsOpen, pinned, tags, publishTime, coverUrl } = changed;
  const settings = {
    slug,
    kind,
    commentsOpen,
    pinned,
    tags: tags === undefined ? undefined : tagsIn(tags),
    publishedAt: publishTime === undefined ? undefined : publishInstant(publishTime, timeZone),
    coverMediaId: coverUrl === undefined ? undefined : fields.coverMediaId,
  };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}
