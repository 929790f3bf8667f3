import type { FiledPost } from "#core/api/post-files.ts";
import type { SourcePost } from "#core/imports/records.ts";

export type FileFacts = Pick<SourcePost, "key" | "slug" | "title" | "publishedAt">;

export interface Match {
  post: FiledPost;
  /** The post was made from this file. Otherwise it only stands where the file's post would. */
  isFromFile: boolean;
}

const fileName = (key: string): string => key.slice(key.lastIndexOf("/") + 1).toLowerCase();

/** The slug and date that a post's file gave it, whatever has been done to them on the site since. */
const asSent = (post: FiledPost): Pick<FiledPost, "slug" | "publishedAt"> => post.file?.sent ?? post;

const isSameDate = (file: FileFacts, post: FiledPost): boolean =>
  file.publishedAt !== null && file.publishedAt === asSent(post).publishedAt;

/** Two folders can each have a `notes.md`. One with another title and another date is another post. */
const isPlainlyOther = (file: FileFacts, post: FiledPost): boolean =>
  file.title !== post.title &&
  file.publishedAt !== null &&
  Boolean(asSent(post).publishedAt) &&
  !isSameDate(file, post);

interface Rule {
  /** What the two must have in common. Undefined is never in common. */
  ofFile(file: FileFacts): string | undefined;
  ofPost(post: FiledPost): string | undefined;
  holds(file: FileFacts, post: FiledPost): boolean;
}

const byKey = { ofFile: ({ key }: FileFacts) => key, ofPost: ({ file }: FiledPost) => file?.key };
const bySlug = {
  ofFile: ({ slug }: FileFacts) => slug,
  ofPost: (post: FiledPost) => (post.deletedAt ? undefined : post.slug),
};

/** The surest first. By these, the post is the file's own. */
const ownRules: Rule[] = [
  { ...byKey, holds: (file, post) => file.slug === asSent(post).slug && !isPlainlyOther(file, post) },
  { ...byKey, holds: (file, post) => file.title === post.title || isSameDate(file, post) },
  // An import records no slug or date, and both may have been changed on the site.
  { ...byKey, holds: (_, { file, version }) => file?.sent === null && version !== file.version },
  // The same file, sent from another folder or moved to one.
  {
    ofFile: ({ key, slug }) => `${fileName(key)}/${slug}`,
    ofPost: (post) => (post.file ? `${fileName(post.file.key)}/${asSent(post).slug}` : undefined),
    holds: (file, post) => !isPlainlyOther(file, post),
  },
];

/** By these, the file has been renamed, or the post got here some other way, such as a restore. */
const likelyRules: Rule[] = [
  { ...bySlug, holds: (file, post) => file.title === post.title && isSameDate(file, post) },
  {
    ofFile: ({ title }) => title,
    ofPost: (post) => (post.deletedAt ? undefined : post.title),
    holds: isSameDate,
  },
  { ...bySlug, holds: () => true },
];

/** Which post each file is, by its key. No post is given to two files. */
export function matchFiles(files: FileFacts[], posts: FiledPost[]): Map<string, Match> {
  const matches = new Map<string, Match>();
  const free = new Set(posts.toSorted((a, b) => Number(a.deletedAt !== null) - Number(b.deletedAt !== null)));
  for (const rule of [...ownRules, ...likelyRules]) {
    const candidates = Map.groupBy(free, rule.ofPost);
    for (const file of files) {
      if (matches.has(file.key)) continue;
      const post = candidates
        .get(rule.ofFile(file) ?? "")
        ?.find((one) => free.has(one) && rule.holds(file, one));
      if (!post) continue;
      free.delete(post);
      const isRenamed = post.file !== null && post.title === file.title;
      matches.set(file.key, { post, isFromFile: ownRules.includes(rule) || isRenamed });
    }
  }
  return matches;
}
