import { markdownReader } from "#core/imports/markdown/reader.ts";
import type { SourceNotice, SourcePost } from "#core/imports/records.ts";
import { slugify, tidySlug } from "#core/slug.ts";
import { tidyTags } from "#core/tags.ts";
import type { Disk } from "./disk.ts";

/** The posts on the disk, read as an import reads them, and what the reader has to say. */
export async function readPosts(
  files: Disk,
  timeZone: string,
): Promise<{ posts: SourcePost[]; notices: SourceNotice[] }> {
  const source = { files, timeZone, notes: new Map<string, string>() };
  const posts: SourcePost[] = [];
  const notices: SourceNotice[] = [];
  for (let cursor = await markdownReader.detect(source); cursor; ) {
    const step = await markdownReader.read(source, cursor);
    for (const record of step.records) {
      if (record.type === "skipped" || record.type === "warning") notices.push(record);
      if (record.type !== "post") continue;
      posts.push({
        ...record,
        slug: tidySlug(record.slug) || slugify(record.title),
        tags: tidyTags(record.tags),
      });
    }
    cursor = step.cursor;
  }
  return { posts, notices };
}
