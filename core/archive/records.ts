import { z } from "zod";

// Unknown fields are dropped. Another program's archive may leave out, or give as null, what can be empty.

const id = z.int().nonnegative();
const instant = z.iso
  .datetime({ offset: true })
  .overwrite((text) => (Number.isNaN(Date.parse(text)) ? text : new Date(text).toISOString()));
const optionalId = id.nullable().default(null);
const optionalInstant = instant.nullable().default(null);
const optionalText = z.string().nullable().default(null);
const text = optionalText.transform((value) => value ?? "");

function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);
}

const link = z.union([
  z.object({ label: text, url: z.string() }),
  z.string().transform((url) => ({ label: "", url })),
]);

/** For the schemas of other record sets. */
export const archiveFields = { id, instant, optionalId, optionalInstant, optionalText, text, listOf };

export const sha256Schema = z.string().regex(/^[0-9a-f]{64}$/);

export const userRecord = z.object({
  id,
  username: z.string(),
  email: z.string(),
  role: z.string(),
  createdAt: instant,
});

export const profileRecord = z.object({
  displayName: text,
  bio: text,
  phone: optionalText,
  links: listOf(link),
  avatarMediaId: optionalId,
  publicSlug: z.string(),
  /** Addresses that the blog had before, which still lead to it. */
  oldSlugs: listOf(z.string()),
  timeZone: z.string().default("UTC"),
  locale: optionalText,
  updatedAt: optionalInstant,
});

export const quickNoteRecord = z.object({
  content: z.string(),
  updatedAt: optionalInstant,
  version: id.default(0),
});

export const postRecord = z.object({
  id,
  kind: z.enum(["post", "page"]),
  slug: z.string(),
  title: z.string(),
  excerpt: text,
  bodyMarkdown: z.string(),
  tags: listOf(z.string()),
  status: z.enum(["draft", "published", "unlisted", "private"]),
  publishedAt: optionalInstant,
  createdAt: optionalInstant,
  updatedAt: instant,
  deletedAt: optionalInstant,
  version: id.default(1),
  url: text,
  /** The revision that holds the text as it is now. */
  revisionId: optionalId,
  coverMediaId: optionalId,
  commentsOpen: z.boolean().default(true),
  pinned: z.boolean().default(false),
  slugFollowsTitle: z.boolean().default(false),
  permanentId: optionalText,
  /** What the feed of the blog that it was imported from called it. */
  feedId: optionalText,
  remoteCover: optionalText,
  /** Slugs it had before, which still lead to it. */
  oldSlugs: listOf(z.string()),
});

export const revisionRecord = z.object({
  id,
  postId: id,
  version: id.default(1),
  title: text,
  excerpt: text,
  bodyMarkdown: z.string(),
  createdAt: instant,
});

/** A decoded path at which an earlier site served the post. */
export const redirectRecord = z.object({ id, postId: id, path: z.string() });

/** A tag that was renamed or merged, or with no target deleted. */
export const tagRedirectRecord = z.object({ id, tag: z.string(), target: optionalText });

/** What was autosaved for a post and not yet saved into it. Its `id` is its post's. */
export const workingCopyRecord = z.object({
  id,
  postId: id,
  title: text,
  excerpt: text,
  bodyMarkdown: z.string(),
  /** Those of the post's settings that it changes. */
  settings: z.record(z.string(), z.unknown()).nullish(),
  /** The version of the post that it was begun on. */
  postVersion: id.default(0),
  updatedAt: instant,
});

export const oldAddressRecord = z.object({ path: z.string(), target: z.string() });

export const timelineRecord = z.object({
  id,
  title: z.string(),
  occurredOn: z.iso.date(),
  bodyMarkdown: text,
  linkUrl: optionalText,
  createdAt: optionalInstant,
  updatedAt: optionalInstant,
});

export const commentRecord = z.object({
  id,
  /** Null, with `postUrl` set, for a comment that the user left on someone else's post. */
  postId: id.nullable(),
  parentId: optionalId,
  postUrl: optionalText,
  /** Who wrote it: the archive's owner, another member of the site, or a guest. */
  writer: z.enum(["owner", "member", "guest"]).default("guest"),
  authorName: z.string(),
  authorEmail: optionalText,
  authorIp: optionalText,
  authorUrl: optionalText,
  body: z.string(),
  status: z.string(),
  createdAt: instant,
});

export const mediaAssetRecord = z.object({
  id,
  url: z.string(),
  filename: z.string(),
  contentType: z.string().default("application/octet-stream"),
  bytes: id,
  sha256: sha256Schema,
  width: optionalId,
  height: optionalId,
  createdAt: optionalInstant,
  /** Its path in the archive, or null when the manifest lists it as missing. */
  file: z.string().nullable(),
});

export const mediaRefRecord = z.object({ mediaId: id, ownerType: z.string(), ownerId: optionalId });

export type UserRecord = z.infer<typeof userRecord>;
export type ProfileRecord = z.infer<typeof profileRecord>;
export type PostRecord = z.infer<typeof postRecord>;
export type RevisionRecord = z.infer<typeof revisionRecord>;
export type TimelineRecord = z.infer<typeof timelineRecord>;
export type CommentRecord = z.infer<typeof commentRecord>;
export type MediaAssetRecord = z.infer<typeof mediaAssetRecord>;

const viewCount = z.int().min(0).max(1e12);

export const viewsRecord = z.object({
  id,
  day: z.iso.date(),
  /** Stands for the site that counted them. Records of one day from different sites add up. */
  counter: z.string().max(100).default(""),
  views: viewCount,
  posts: listOf(z.object({ postId: id, views: viewCount })),
  referrers: listOf(z.object({ host: z.string(), views: viewCount })),
});
export type ViewsRecord = z.infer<typeof viewsRecord>;
