import { statusAt } from "../post-status.ts";
import type { PostRecord } from "./records.ts";

export interface MarkdownPost
  extends Pick<
    PostRecord,
    "kind" | "slug" | "title" | "excerpt" | "tags" | "status" | "publishedAt" | "updatedAt"
  > {
  createdAt?: string | null;
  /** With its addresses already pointing where the file's reader will find them. */
  bodyMarkdown: string;
  cover?: string | null;
}

/** A JSON string is a YAML string too, once the characters that YAML readers refuse are escaped. */
const quoted = (text: string): string =>
  JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029\ufeff\ufffe\uffff]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );

/** A post as a file for editors and site generators, showing how it stood at the instant `at`. */
export function postAsMarkdown(post: MarkdownPost, at: number): string {
  const fields = [
    `title: ${quoted(post.title)}`,
    `slug: ${quoted(post.slug)}`,
    `date: ${post.publishedAt ?? post.createdAt ?? post.updatedAt}`,
    `updated: ${post.updatedAt}`,
    `tags: [${post.tags.map(quoted).join(", ")}]`,
  ];
  if (post.excerpt) fields.push(`excerpt: ${quoted(post.excerpt)}`);
  if (post.cover) fields.push(`cover: ${quoted(post.cover)}`);
  if (post.kind === "page") fields.push("layout: page");
  const status = statusAt(post, at);
  if (status !== "published") fields.push(`status: ${status}`, "published: false", "draft: true");
  // Hexo and Jekyll would take these for template tags, and fail or drop text.
  if (/\{[{%#]/.test(post.bodyMarkdown)) fields.push("disableNunjucks: true", "render_with_liquid: false");
  return `---\n${fields.join("\n")}\n---\n\n${post.bodyMarkdown}`;
}
