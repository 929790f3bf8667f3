import type { Post, PostChanges } from "#core/api/posts.ts";
import { instantOf, zoneOffset } from "#core/text/time-zone.ts";
import { createDraft, type Draft, type Stored } from "../drafts/draft.ts";
import { type Api, hasStatus } from "../shell/api.ts";

type AsTheyAre =
  "title" | "slug" | "excerpt" | "kind" | "status" | "coverMediaId" | "coverUrl" | "commentsOpen";

/** A post as its form holds it. */
export interface PostFields extends Pick<Post, AsTheyAre> {
  /** Null, like `url`, until the first save. */
  id: number | null;
  url: string | null;
  /** Separated by commas. */
  tags: string;
  /** On the author's clock, as `datetime-local` writes it, or empty. */
  publishTime: string;
  timeZone: string;
}

export type PostDraft = Draft<PostFields>;

const blank: Omit<PostFields, "timeZone"> = {
  id: null,
  url: null,
  title: "",
  slug: "",
  excerpt: "",
  tags: "",
  kind: "post",
  status: "draft",
  publishTime: "",
  coverMediaId: null,
  coverUrl: null,
  commentsOpen: true,
};

function clockAt(instant: string, timeZone: string): string {
  const time = Date.parse(instant);
  return new Date(time + zoneOffset(time, timeZone)).toISOString().slice(0, 16);
}

export function publishInstant(publishTime: string, timeZone: string): string | null {
  return publishTime ? new Date(instantOf(Date.parse(`${publishTime}Z`), timeZone)).toISOString() : null;
}

function storedFrom(post: Post, timeZone: string): Stored<PostFields> {
  const { id, url, title, slug, excerpt, kind, status, coverMediaId, coverUrl, commentsOpen } = post;
  const tags = post.tags.join(", ");
  const publishTime = post.publishedAt ? clockAt(post.publishedAt, timeZone) : "";
  const fields = {
    id,
    url,
    title,
    slug,
    excerpt,
    kind,
    status,
    coverMediaId,
    coverUrl,
    commentsOpen,
    tags,
    publishTime,
    timeZone,
  };
  return { body: post.bodyMarkdown, fields, version: post.version };
}

/** Only what was edited is sent, so a date keeps its seconds and a body its line ends. */
function changesFrom(fields: Partial<PostFields>, timeZone: string): PostChanges {
  const { id, url, coverUrl, tags, publishTime, timeZone: _, ...plain } = fields;
  return {
    ...plain,
    tags: tags?.split(/[,，、]/).flatMap((tag) => tag.trim() || []),
    publishedAt: publishTime === undefined ? undefined : publishInstant(publishTime, timeZone),
  };
}

/** The post with this id as a draft, or a new post without one. */
export async function openPost(api: Api, id: number | undefined, timeZone: string): Promise<PostDraft> {
  const read = (reply: unknown): Stored<PostFields> => storedFrom((reply as { post: Post }).post, timeZone);
  const first =
    id === undefined
      ? { body: "", fields: { ...blank, timeZone }, version: 0 }
      : read(await api.get(`/api/me/posts/${id}`));
  // `randomUUID` is missing on plain HTTP.
  const requestKey = crypto.getRandomValues(new Uint32Array(4)).join("-");

  async function create(whole: PostChanges): Promise<unknown> {
    try {
      return await api.post("/api/me/posts", { title: "", bodyMarkdown: "", ...whole, requestKey });
    } catch (error) {
      if (!hasStatus(error, 409) || error.code !== "ALREADY_MADE") throw error;
      // An earlier try was stored, though its answer never came.
      return api.patch(`/api/me/posts/${(error.body as { post: Post }).post.id}`, {
        ...whole,
        baseVersion: 1,
      });
    }
  }

  return createDraft(first, {
    async save({ body, fields }, base) {
      if (base.fields.id === null) {
        const whole = changesFrom({ ...base.fields, ...fields }, timeZone);
        return read(await create({ ...whole, bodyMarkdown: body ?? "" }));
      }
      const changes = { ...changesFrom(fields, timeZone), bodyMarkdown: body, baseVersion: base.version };
      return read(await api.patch(`/api/me/posts/${base.fields.id}`, changes));
    },
    conflictIn: (error) =>
      hasStatus(error, 409) && error.code === "VERSION_CONFLICT" ? read(error.body) : undefined,
  });
}
