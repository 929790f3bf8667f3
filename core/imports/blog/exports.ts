import { SatchelError } from "../../errors.ts";
import type { Text } from "../../language.ts";
import { decodeRange, type Encoding, sniffEncoding } from "../../text/decode.ts";
import { KiB } from "../../units.ts";
import type { Source, SourceFile, SourceFiles } from "../reader.ts";

/** How an export file is saved and what its first lines say. */
export interface Opened<Head> {
  encoding: Encoding;
  head: Head;
  warnings: Text[];
}

const SNIFF_BYTES = 512 * KiB;
const PAGE = 1000;

/** A site with this many Markdown files is a Markdown blog, even if an old export lies in one of its folders. */
const MARKDOWN_BLOG_FILES = 10;

export const depthOf = (path: string): number => path.split("/").length;

const isSoftware = (path: string): boolean => /(^|\/)(themes|plugins|node_modules)\//i.test(path);

export const isMarkdownPost = (path: string): boolean =>
  /\.(mdx?|markdown)$/i.test(path) && !/(^|\/)readme[^/]*$/i.test(path) && !isSoftware(path);

/** A post that a site generator was given, and so newer than any export that lies beside it. */
const isSitePost = (path: string): boolean =>
  /(^|\/)(_posts\/.*\.html|(_posts|content|src)\/.*\.(mdx?|markdown))$/i.test(path) && !isSoftware(path);

export function* pathsIn(files: SourceFiles): Generator<string> {
  for (let page = files.list("", PAGE); page.length > 0; page = files.list(page.at(-1)?.path ?? "", PAGE))
    for (const { path } of page) yield path;
}

/** The files that may be exports, shallowest first. */
export function candidateExports(files: SourceFiles, extension: RegExp): string[] {
  const found: string[] = [];
  let [markdownFiles, sitePosts] = [0, 0];
  let top = Number.POSITIVE_INFINITY;
  for (const path of pathsIn(files)) {
    const isAlone = files.count === 1 && !/\.(mdx?|markdown)$/i.test(path);
    if (isAlone || (extension.test(path) && !isSoftware(path))) found.push(path);
    if (isMarkdownPost(path)) markdownFiles++;
    if (isSitePost(path)) sitePosts++;
    top = Math.min(top, depthOf(path));
  }
  if (sitePosts >= MARKDOWN_BLOG_FILES) return [];
  return found
    .filter((path) => markdownFiles < MARKDOWN_BLOG_FILES || depthOf(path) === top)
    .sort((a, b) => depthOf(a) - depthOf(b));
}

export function fileAt(source: Source, path: string): SourceFile {
  const file = source.files.find(path);
  if (!file) throw new Error("A file of the import is no longer listed.");
  return file;
}

/** Undefined when the file is not of this format. */
export async function openExport<Head>(
  source: Source,
  path: string,
  readHead: (text: string) => Head | undefined,
): Promise<Opened<Head> | undefined> {
  const file = fileAt(source, path);
  let bytes = await source.files.read(file, { offset: 0, length: SNIFF_BYTES });
  // Half a character at the end would look like a legacy encoding.
  if (file.bytes > bytes.length && !bytes.includes(0)) {
    bytes = bytes.subarray(0, bytes.findLastIndex((byte) => byte < 0x30) + 1);
  }
  try {
    const { encoding, warnings } = sniffEncoding(bytes, source.encoding);
    const head = readHead(decodeRange(bytes, encoding).text);
    return head === undefined ? undefined : { encoding, head, warnings };
  } catch (error) {
    if (error instanceof SatchelError && error.code === "NOT_TEXT") return undefined;
    throw error;
  }
}
