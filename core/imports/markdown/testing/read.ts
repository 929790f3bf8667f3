import { checked } from "../../check/check.ts";
import type { ReaderOptions } from "../../reader.ts";
import { bodyOf, memorySource, readAll } from "../../testing/source.ts";
import { markdownReader } from "../reader.ts";

type Files = Record<string, string | Uint8Array>;

/** What the reader makes of some files: posts by path, with links spelled out and warnings in English. */
export async function read(files: Files, timeZone = "UTC", options: ReaderOptions = {}) {
  const result = await readAll(markdownReader, Object.assign(memorySource(files, timeZone), options));
  const posts = result.posts.map(checked).map((post) => ({
    ...post,
    body: bodyOf(post),
    warnings: post.warnings.map((warning) => warning.en),
  }));
  return {
    posts: Object.fromEntries(posts.map((post) => [post.item, post])),
    skipped: Object.fromEntries(result.skipped.map(({ item, text }) => [item, text.en])),
    warnings: result.warnings.map(({ text }) => text.en),
    blog: result.records.find((record) => record.type === "blog"),
    menu: result.records.findLast((record) => record.type === "blog")?.menu,
    addresses: Object.fromEntries(
      result.records.flatMap((record) => (record.type === "address" ? [[record.path, record.target]] : [])),
    ),
    steps: result.steps,
  };
}

/** The post made of one file, among `others`. */
export async function readPost(
  path: string,
  text: string | Uint8Array,
  others: Files = {},
  timeZone = "UTC",
) {
  const { posts, skipped } = await read({ [path]: text, ...others }, timeZone);
  const post = posts[path];
  if (!post) throw new Error(`${path} was skipped: ${skipped[path]}`);
  return post;
}
