import { linkTo, mediaFilePath, postStem } from "#core/archive/names.ts";
import { postAsMarkdown } from "#core/archive/post-markdown.ts";
import { blogPostPath } from "#core/blog/paths.ts";
import { limits } from "#core/limits.ts";
import { findAddresses, rewriteAddresses } from "#core/markdown/addresses.ts";
import { withAbsoluteImages } from "#core/markdown/download.ts";
import { type ZipFile, zipStream } from "#core/zip/write.ts";
import { disposition } from "../media/file-response.ts";
import { uploadAt } from "../media/refs.ts";
import { originOf } from "../platform/context.ts";
import { type RowOf, readTogether } from "../platform/select.ts";
import type { Document } from "./cache.ts";
import { sourceRead, usedMediaRead } from "./reads/post.ts";
import { detour, isServedHere, movedPost } from "./redirects.ts";
import type { Visit } from "./visit.ts";

type Source = RowOf<typeof sourceRead>;
type Upload = RowOf<typeof usedMediaRead>;

export const downloadName = ({ id, slug }: { id: number; slug: string }): string =>
  slug.trim() || `post-${id}`;

function fileHeaders(contentType: string, filename: string): Record<string, string> {
  return {
    "Content-Type": contentType,
    "Content-Disposition": disposition("attachment", filename),
    "X-Robots-Tag": "noindex",
  };
}

/** The body alone, byte for byte but for its site-relative images. */
async function markdownDownload(visit: Visit, slug: string): Promise<Document | Response> {
  const { c, values } = visit;
  const post = await sourceRead.first(c.var.db, { ...values, slug });
  if (!post) return movedPost(visit, slug, ".md");
  const path = `${blogPostPath(post, post)}.md`;
  if (!isServedHere(visit, post)) return detour(visit, post, path);
  return {
    body: withAbsoluteImages(post.bodyMarkdown, originOf(c)),
    headers: fileHeaders("text/markdown;charset=utf-8", `${downloadName(post)}.md`),
    changesAt: post.changesAt,
  };
}

/** The Markdown comes last, once it is known which images are really there. The rest stay on the site. */
async function* filesOf(
  bucket: R2Bucket,
  origin: string,
  post: Source,
  uploads: Upload[],
): AsyncGenerator<ZipFile> {
  const byId = new Map(uploads.map((upload) => [upload.id, upload]));
  function idAt(url: string): number | undefined {
    const named = uploadAt(url, origin);
    return named && byId.get(named.id)?.filename === named.filename ? named.id : undefined;
  }
  const images = findAddresses(post.bodyMarkdown).filter(({ kind }) => kind === "image");
  const wanted = new Set([post.coverMediaId, ...images.map(({ url }) => idAt(url))]);
  const packed = new Map<number | null | undefined, string>();
  for (const upload of uploads.filter(({ id }) => wanted.has(id)).slice(0, limits.postZipImages)) {
    const object = await bucket.get(upload.objectKey);
    if (!object) continue;
    const name = mediaFilePath(upload.id, upload.filename);
    packed.set(upload.id, linkTo(name));
    yield { name, content: object.body, modifiedAt: Date.parse(upload.createdAt) };
  }

  const relinked = rewriteAddresses(post.bodyMarkdown, ({ url }) => packed.get(idAt(url)));
  const bodyMarkdown = withAbsoluteImages(relinked, origin);
  yield {
    name: `${postStem(post)}.md`,
    content: postAsMarkdown({ ...post, bodyMarkdown, cover: packed.get(post.coverMediaId) }, Date.now()),
    modifiedAt: Date.parse(post.updatedAt),
  };
}

/** Front matter, body and the post's own images, streamed. */
async function zipDownload(visit: Visit, slug: string): Promise<Response> {
  const { c, values } = visit;
  const [[post], uploads] = await readTogether(c.var.db, [sourceRead, usedMediaRead], { ...values, slug });
  if (!post) return movedPost(visit, slug, ".zip");
  const path = `${blogPostPath(post, post)}.zip`;
  if (!isServedHere(visit, post)) return detour(visit, post, path);
  const headers = fileHeaders("application/zip", `${downloadName(post)}.zip`);
  return new Response(zipStream(filesOf(c.env.BUCKET, originOf(c), post, uploads)), { headers });
}

/** The download that `name` asks for, if it is one. No slug ends in `.md` or `.zip`. */
export function download(visit: Visit, name: string): Promise<Document | Response> | undefined {
  if (name.endsWith(".md")) return markdownDownload(visit, name.slice(0, -".md".length));
  if (name.endsWith(".zip")) return zipDownload(visit, name.slice(0, -".zip".length));
  return undefined;
}
